package io.beamwatch.acquisition.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * Something to tell a recipient.
 *
 * @param alarm empty unless it is about one
 * @param state an alarm's state; or summary, heartbeat, ended or trial
 * @param text one readable sentence, which starts with the test's name
 */
public record Message(String test, String alarm, String state, Instant time, String text) {
    static final String HEARTBEAT = "heartbeat";

    public static Message of(String test, String alarm, String state, String news) {
        return new Message(test, alarm, state, Instant.now().truncatedTo(ChronoUnit.SECONDS), test + ": " + news);
    }

    byte[] json() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("test", test)
                .put("alarm", alarm)
                .put("state", state)
                .put("time", time.toString())
                .put("text", text)
                .toString()
                .getBytes(UTF_8);
    }
}
