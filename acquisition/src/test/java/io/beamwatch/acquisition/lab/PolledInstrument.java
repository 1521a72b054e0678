package io.beamwatch.acquisition.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

/** An instrument on a cable that answers each line in turn, on a thread of its own. */
public final class PolledInstrument {
    /** Gives the reply to a question, or an empty text for none. It may take its time. */
    public interface Replies {
        String to(String question) throws InterruptedException;
    }

    private PolledInstrument() {}

    /** Answers until the cable is pulled out. */
    public static void start(Cable cable, Replies replies) {
        BufferedReader questions = new BufferedReader(new InputStreamReader(cable.received(), UTF_8));
        Thread thread = new Thread(() -> {
            try {
                for (String question; (question = questions.readLine()) != null; ) {
                    cable.send(replies.to(question));
                }
            } catch (IOException | InterruptedException pulledOut) {
                // Nobody asks any more.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
