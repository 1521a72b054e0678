package io.beamwatch.acquisition.instrument.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * What a broker sends, with the characters that Paho 1.2.5 refuses in a topic written as in a URL. Paho drops the
 * connection at an emoji or a full-width bracket, which MQTT allows, and a kept session would send it again for ever.
 */
final class TopicEscapingStream extends InputStream {
    static final Pattern REFUSED = Pattern.compile("[\\p{Cc}\\x{FDD0}-\\x{10FFFF}]");

    private static final int PUBLISH = 3;
    private static final int LONGEST_TOPIC = 0xFFFF;

    private final InputStream in;
    private final Consumer<String> escaped;

    /** The start of a packet, up to the end of any topic. A time-out may interrupt its reading. */
    private final ByteBuffer head = ByteBuffer.allocate(7 + LONGEST_TOPIC);

    private ByteBuffer ready = ByteBuffer.allocate(0);
    private int restOfPacket;

    /** The consumer is given each topic that was changed. */
    TopicEscapingStream(InputStream in, Consumer<String> escaped) {
        this.in = new BufferedInputStream(in);
        this.escaped = escaped;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        if (!ready.hasRemaining() && restOfPacket == 0) {
            readHead();
        }
        if (ready.hasRemaining()) {
            int count = Math.min(length, ready.remaining());
            ready.get(bytes, from, count);
            return count;
        }
        int count = in.read(bytes, from, Math.min(length, restOfPacket));
        restOfPacket -= Math.max(0, count);
        return count;
    }

    @Override
    public int available() throws IOException {
        return ready.remaining() + in.available();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** MQTT 3.1.1, sections 2.2 and 3.3: the type, the length in groups of seven bits, and the topic after its length. */
    private void readHead() throws IOException {
        int at = 1;
        int length = 0;
        do {
            length |= (byteAt(at) & 0x7F) << (7 * (at - 1));
        } while (byteAt(at++) > 0x7F && at < 5);
        byte[] topic = {};
        if (byteAt(0) >> 4 == PUBLISH) {
            int size = (byteAt(at) << 8) | byteAt(at + 1);
            byteAt(at + 1 + size);
            topic = escape(new String(head.array(), at + 2, size, UTF_8));
            length -= 2 + size;
        }
        restOfPacket = Math.max(0, length);
        ready = ByteBuffer.allocate(5 + topic.length).put(head.get(0));
        for (int left = restOfPacket + topic.length; left > 0 || ready.position() == 1; left >>= 7) {
            ready.put((byte) (left > 0x7F ? left | 0x80 : left));
        }
        ready.put(topic).flip();
        head.clear();
    }

    private byte[] escape(String topic) {
        String plain = REFUSED.matcher(topic).replaceAll(found -> URLEncoder.encode(found.group(), UTF_8));
        if (!plain.equals(topic)) {
            plain = plain.substring(0, Math.min(plain.length(), LONGEST_TOPIC / 3));
            escaped.accept(plain);
        }
        byte[] bytes = plain.getBytes(UTF_8);
        return ByteBuffer.allocate(2 + bytes.length)
                .putShort((short) bytes.length)
                .put(bytes)
                .array();
    }

    private int byteAt(int index) throws IOException {
        while (head.position() <= index) {
            int count = in.read(head.array(), head.position(), index + 1 - head.position());
            if (count < 0) {
                throw new EOFException();
            }
            head.position(head.position() + count);
        }
        return head.get(index) & 0xFF;
    }
}
