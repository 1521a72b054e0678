package io.beamwatch.analysis.member;

import io.beamwatch.analysis.limit.Mode;
import io.beamwatch.analysis.limit.StrainLimit;
import io.beamwatch.config.specimen.Model;
import io.beamwatch.config.specimen.Setup;
import io.beamwatch.config.specimen.Specimen;
import java.util.List;

/**
 * A beam as it is to be solved.
 *
 * @param specimen with the departures of its materials in it
 */
record BeamInput(Specimen specimen, Setup setup, Model model, Departures departures) {

    List<StrainLimit> strainLimits() {
        return StrainLimit.of(specimen, setup, model).stream()
                .map(limit -> limit.times(departures.capacity(limit.mode())))
                .toList();
    }

    double crushingStrain() {
        return StrainLimit.crushing(specimen, model) * departures.capacity(Mode.CONCRETE_CRUSHING);
    }
}
