package io.beamwatch.analysis.section;

import io.beamwatch.config.specimen.Frp;
import io.beamwatch.config.specimen.Reinforcement;
import io.beamwatch.config.specimen.Specimen;

/**
 * The reinforcement inside the lower half of a section, taken as one layer.
 *
 * @param rigidity the sum of modulus times area
 * @param steelShare the share of that which is steel, and not FRP
 * @param depth the effective depth; 80% of the height if there is nothing
 */
public record TensionSteel(double rigidity, double steelShare, double depth) {
    public static TensionSteel of(Specimen specimen, double x, double span) {
        double height = specimen.shape().height();
        double rigidity = 0;
        double steel = 0;
        double moment = 0;
        for (Reinforcement layer : specimen.reinforcement()) {
            boolean outside = layer instanceof Frp frp && frp.mount() instanceof Frp.Laminate;
            if (!outside && layer.depth() >= height / 2 && layer.placement().covers(x, span)) {
                rigidity += ElasticSection.modulusOf(layer) * layer.area();
                steel += layer instanceof Frp ? 0 : ElasticSection.modulusOf(layer) * layer.area();
                moment += ElasticSection.modulusOf(layer) * layer.area() * layer.depthAt(x, span);
            }
        }
        return rigidity == 0
                ? new TensionSteel(0, 1, 0.8 * height)
                : new TensionSteel(rigidity, steel / rigidity, moment / rigidity);
    }
}
