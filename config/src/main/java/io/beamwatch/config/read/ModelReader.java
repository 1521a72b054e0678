package io.beamwatch.config.read;

import io.beamwatch.config.specimen.DesignLoads;
import io.beamwatch.config.specimen.Model;
import io.beamwatch.config.specimen.SnChoice;
import io.beamwatch.config.units.Dimension;
import java.util.OptionalDouble;

/** Reads {@code model} and {@code design}. */
final class ModelReader {
    private final PlausibleRanges ranges;

    ModelReader(PlausibleRanges ranges) {
        this.ranges = ranges;
    }

    Model model(YamlNode model) {
        OptionalDouble crushing = ranges.optional(model.get("crushing_strain"), Dimension.STRAIN, 0.001, 0.02);
        return new Model(
                model.get("concrete").choice(Model.ConcreteLaw.class),
                crushing.orElse(Model.DEFAULT.crushingStrain()),
                model.get("tension_stiffening").optionalNumber(ModelReader::tensionStiffening),
                ranges.optional(model.get("hardening"), Dimension.RATIO, 0, 0.2),
                model.get("debonding").choice(Model.Debonding.class),
                ranges.optional(model.get("debonding_strain"), Dimension.STRAIN, 0.0002, 0.2),
                model.get("cover_delamination").choice(Model.CoverDelamination.class),
                model.get("initial_strain").choice(Model.InitialStrain.class),
                model.get("self_weight").flag(),
                snCurve(model.get("sn_curve")),
                crushing.orElse(Model.DEFAULT.strengthenedCrushingStrain()));
    }

    DesignLoads design(YamlNode design) {
        return new DesignLoads(
                ranges.load(design.get("ultimate_load")),
                ranges.load(design.get("service_load")),
                ranges.load(design.get("sustained_load")).orElse(0));
    }

    private static double tensionStiffening(YamlNode node) {
        double multiple = node.number();
        if (multiple != 0 && (multiple < 1 || multiple > 100)) {
            node.refuse("write a multiple of the cracking strain from 1 to 100, or 0 for none");
        }
        return multiple;
    }

    private SnChoice snCurve(YamlNode curve) {
        if (!curve.isGroup()) {
            return curve.choice(SnChoice.Published.class);
        }
        double slope = slope(curve.get("slope"));
        return new SnChoice.Own(
                ranges.between(curve.get("range"), Dimension.STRESS, 1, 3000),
                (double) curve.get("cycles").whole(1, 1_000_000_000_000L),
                slope,
                curve.get("slope_below").optional(ModelReader::slope).orElse(slope));
    }

    private static double slope(YamlNode node) {
        double slope = node.number();
        return slope < 1 || slope > 50 ? node.refuse("write the exponent of the stress range, from 1 to 50") : slope;
    }
}
