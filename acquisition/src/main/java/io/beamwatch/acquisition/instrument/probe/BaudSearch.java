package io.beamwatch.acquisition.instrument.probe;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the baud rate at which a port's bytes are readable. */
public record BaudSearch(int baud, Capture capture) {

    /** The likeliest first. */
    public static final List<Integer> USUAL =
            List.of(115_200, 9600, 57_600, 38_400, 19_200, 230_400, 460_800, 921_600, 4800, 2400);

    /** Listens at one rate. */
    public interface Listener {
        Capture listen(int baud) throws IOException;
    }

    /**
     * The first rate that gives text; or else one that gives frames; or else any bytes.
     *
     * @param asking whether the instrument is asked, and so is silent at a wrong rate. One that sends unasked is not
     */
    public static Optional<BaudSearch> among(List<Integer> rates, boolean asking, Listener listener)
            throws IOException {
        List<BaudSearch> withData = new ArrayList<>();
        for (int baud : rates) {
            BaudSearch attempt = new BaudSearch(baud, listener.listen(baud));
            if (attempt.capture.isText()) {
                return Optional.of(attempt);
            } else if (!attempt.capture.isEmpty()) {
                withData.add(attempt);
            } else if (!asking && withData.isEmpty() && baud != rates.get(0)) {
                break;
            }
        }
        return withData.stream().max(Comparator.comparing(attempt -> ProbeProposal.frameLength(attempt.capture) > 0));
    }
}
