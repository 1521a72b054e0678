package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.analysis.correlate.SpanProfiles;
import io.beamwatch.config.MayBeNaN;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The deflected shape and the strain along the FRP, for the latest frame or for one that the page picks. */
public record ProfilesTopic(
        Optional<SpanProfiles.Profile> shape,
        List<SpanProfiles.FrpProfile> frp,
        @MayBeNaN double span) {
    private static final long PERIOD_MS = 250;

    public static ProfilesTopic of(Comparison comparison, double[] row) {
        SpanProfiles profiles = new SpanProfiles(comparison);
        return new ProfilesTopic(
                profiles.deflectedShape(row),
                profiles.frp(row),
                comparison.columns().span());
    }

    /** It is worked out only when it is written, so the monitor does not wait for it. */
    static Topic topic() {
        return new Topic("profiles", PERIOD_MS, Monitor::latest, monitor -> {
            Comparison comparison = monitor.comparison();
            double[] row = monitor.latest();
            return (Supplier<ProfilesTopic>) () -> of(comparison, row);
        });
    }
}
