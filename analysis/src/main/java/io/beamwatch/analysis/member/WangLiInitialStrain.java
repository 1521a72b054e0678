package io.beamwatch.analysis.member;

import io.beamwatch.config.specimen.Bar;
import io.beamwatch.config.specimen.Specimen;
import java.util.List;

/** The soffit's strain under a sustained moment, by Wang and Li (2006), eq. 1 to 5. */
final class WangLiInitialStrain {
    /** The lever arm at a crack, as a share of the effective depth. */
    private static final double LEVER_ARM = 0.87;

    /** Their ftk is a characteristic strength in direct tension: 2.39 MPa, where the modulus of rupture is 3.52. */
    private static final double FTK_PER_RUPTURE_MODULUS = 0.68;

    private WangLiInitialStrain() {}

    /** It is for reinforced concrete: bars cast into the lower half, and no prestress. */
    static boolean applies(Specimen specimen) {
        return specimen.strands().isEmpty() && !tensionBars(specimen).isEmpty();
    }

    static double soffitStrain(Specimen specimen, double moment) {
        List<Bar> bars = tensionBars(specimen);
        double area = bars.stream().mapToDouble(Bar::area).sum();
        double depth =
                bars.stream().mapToDouble(bar -> bar.area() * bar.depth()).sum() / area;
        double height = specimen.shape().height();
        double stress = moment / (area * LEVER_ARM * depth);
        if (stress <= 0) {
            return 0;
        }
        double ratio = area / (0.5 * specimen.shape().widthAt(height) * height);
        double psi = 1.1 - 0.65 * FTK_PER_RUPTURE_MODULUS * specimen.concrete().tensileStrength() / (stress * ratio);
        return Math.min(1, Math.max(0.2, psi)) * stress / bars.get(0).modulus() * height / depth;
    }

    private static List<Bar> tensionBars(Specimen specimen) {
        return specimen.bars().stream()
                .filter(bar -> bar.placement().bondedAt().isEmpty()
                        && bar.depth() > specimen.shape().height() / 2)
                .toList();
    }
}
