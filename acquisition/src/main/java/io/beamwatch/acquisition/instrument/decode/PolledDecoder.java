package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.config.rig.Rig;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The decoder for an instrument that has to be asked. A round of questions makes one frame of what was answered. */
public abstract class PolledDecoder implements Decoder {
    static final int MAX_REPLY = 1 << 16;

    private static final int NONE = -1;

    final RequiredFields required;
    final FrameSink sink;
    private final NamedValues frames;
    private final Map<String, Double> found = new LinkedHashMap<>();
    private final byte[] reply = new byte[MAX_REPLY];
    private int length;
    private boolean surplus;
    private int question = NONE;
    private byte[] request = new byte[0];

    PolledDecoder(RequiredFields required, FrameSink sink) {
        this.required = required;
        this.sink = sink;
        frames = new NamedValues(sink);
    }

    /** How many questions make a round. */
    public abstract int questions();

    abstract byte[] request(int index);

    /** Whether a byte means nothing ahead of a reply. */
    abstract boolean isPadding(byte next);

    /** Whether these bytes, which have just grown by one, are a whole reply. */
    abstract boolean isWhole(byte[] bytes, int count);

    /** Whether a whole reply shows that this question's own is still to come. */
    abstract boolean isNoAnswer(int index, byte[] bytes, int count);

    /** Adds a whole reply's numbers to the values, or else says what is wrong with it. */
    abstract @Nullable String read(int index, byte[] bytes, int count, Map<String, Double> values);

    abstract void reject(byte[] bytes, int count, String reason);

    /** The bytes that ask a question, whose reply is awaited from now on. */
    public final byte[] ask(int index) {
        timeOut();
        question = index;
        request = request(index);
        return request.clone();
    }

    public final boolean awaitsReply() {
        return question != NONE;
    }

    /** Waits no longer, so that a late reply cannot pass for that of the next question. */
    public final void timeOut() {
        if (length > 0) {
            surplus |= !awaitsReply() && mayBeReply(reply, length);
            reject(
                    reply,
                    length,
                    awaitsReply() ? "the rest of it did not come in time" : "it came unasked, or too late");
        } else if (awaitsReply()) {
            reject(request, request.length, "no reply to this came in time");
        }
        length = 0;
        question = NONE;
    }

    /** Whether bytes that came unasked could pass for a reply. A prompt could not. */
    abstract boolean mayBeReply(byte[] bytes, int count);

    /** Whether a reply has come unasked since the last call. If so, those before it may belong to other questions. */
    public final boolean takeSurplus() {
        timeOut();
        boolean had = surplus;
        surplus = false;
        return had;
    }

    /** The bytes that ask a question whose reply is not wanted, and is rejected as unasked. */
    public final byte[] probe(int index) {
        timeOut();
        return request(index);
    }

    /** Forgets the replies of this round. */
    public final void discardRound() {
        if (!found.isEmpty()) {
            reject(
                    request,
                    request.length,
                    "the round that ended with this is discarded, since its replies may be out of step");
            found.clear();
        }
    }

    /** Makes a frame of the replies since the last round, if there were any. */
    public final void endRound() {
        if (!found.isEmpty()) {
            String problem = found.size() > Rig.MAX_FIELDS ? NamedValues.TOO_MANY : required.missingTime(found);
            if (problem == null) {
                frames.emit(found);
            } else {
                reject(request, request.length, "the round that ended with this is no frame: " + problem);
            }
            found.clear();
        }
    }

    @Override
    public final void stream(byte[] bytes, int count) {
        for (int at = 0; at < count; at++) {
            if (length == MAX_REPLY) {
                reject(reply, length, "it is longer than " + MAX_REPLY + " bytes");
                length = 0;
                question = NONE;
            }
            if (length > 0 || !isPadding(bytes[at])) {
                reply[length++] = bytes[at];
                if (awaitsReply()) {
                    checkReply();
                }
            }
        }
    }

    private void checkReply() {
        // Some instruments and two-wire adapters echo the question.
        if (length <= request.length && Arrays.equals(reply, 0, length, request, 0, length)) {
            length = length == request.length ? 0 : length;
        } else if (isWhole(reply, length)) {
            takeReply();
            length = 0;
        }
    }

    private void takeReply() {
        if (Arrays.equals(reply, 0, unpadded(reply, length), request, 0, unpadded(request, request.length))) {
            return; // An echo with another line end.
        }
        if (isNoAnswer(question, reply, length)) {
            reject(reply, length, "it is no answer to this question");
        } else {
            String problem = read(question, reply, length, found);
            if (problem != null) {
                reject(reply, length, problem);
            }
            question = NONE;
        }
    }

    private int unpadded(byte[] bytes, int count) {
        int end = count;
        while (end > 0 && isPadding(bytes[end - 1])) {
            end--;
        }
        return end;
    }

    @Override
    public final void message(String topic, byte[] payload) {
        stream(payload, payload.length);
    }

    /** Whatever comes unasked is rejected anyway. */
    @Override
    public final void joinedMidway() {}

    @Override
    public final void streamEnded() {
        question = length > 0 ? question : NONE;
        timeOut();
        discardRound();
    }
}
