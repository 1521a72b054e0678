package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.monitor.Monitor;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One kind of message to the page. The monitor waits while either function runs and moves on afterwards, so they must
 * be quick, and a message must hold nothing that changes.
 *
 * @param name by which the page listens for it
 * @param periodMs the least time between two messages
 * @param version differs from the last one when there is news
 * @param message says all there is to say, so that a browser can skip any but the last. A Supplier is asked
 *     for it on another thread
 */
public record Topic(String name, long periodMs, Function<Monitor, Object> version, Function<Monitor, Object> message) {
    /** A message of which a browser needs only what an earlier one did not tell it. That comes in small parts. */
    public interface Growing {
        List<Object> since(@Nullable Object earlier);
    }

    /** What to send of a message, to a browser that was last sent the earlier one. */
    public static List<Object> news(Object message, @Nullable Object earlier) {
        return message instanceof Growing growing ? growing.since(earlier) : List.of(message);
    }
}
