package io.beamwatch.acquisition.run.operator;

import io.beamwatch.acquisition.journal.RunPhotographs;
import io.beamwatch.config.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** A JPEG or PNG image that has been read through, and is within the limits. */
public final class Photograph {
    public static final int MOST_BYTES = 10_000_000;
    private static final long MOST_PIXELS = 52_000_000;
    private static final int CHECKED_PIXELS = 256;

    private final byte[] content;

    private Photograph(byte[] content) {
        this.content = content;
    }

    /** Reads no further than the limit. */
    public static Photograph read(InputStream in) throws IOException {
        byte[] content = in.readNBytes(MOST_BYTES + 1);
        if (content.length > MOST_BYTES) {
            throw new InputException("A photograph may take at most " + MOST_BYTES / 1_000_000 + " MB");
        }
        try (ImageInputStream image = new MemoryCacheImageInputStream(new ByteArrayInputStream(content))) {
            Iterator<ImageReader> readers = ImageIO.getImageReadersByMIMEType(mediaType(content));
            check(readers.next(), image);
        }
        return new Photograph(content);
    }

    /** Decodes it to a small picture, which takes little memory and finds a file that only begins like an image. */
    private static void check(ImageReader reader, ImageInputStream image) {
        try {
            reader.setInput(image);
            // Of a JPEG that was cut short the reader only warns, and fills the rest with grey.
            reader.addIIOReadWarningListener((source, warning) -> {
                if (warning.contains("Truncated")) {
                    throw new IllegalArgumentException(warning);
                }
            });
            if ((long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS) {
                throw new InputException("A photograph may have at most " + MOST_PIXELS / 1_000_000 + " megapixels");
            }
            ImageReadParam small = reader.getDefaultReadParam();
            small.setSourceSubsampling(
                    1 + reader.getWidth(0) / CHECKED_PIXELS, 1 + reader.getHeight(0) / CHECKED_PIXELS, 0, 0);
            reader.read(0, small);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException("That is not a whole JPEG or PNG image", e);
        } finally {
            reader.dispose();
        }
    }

    /** Of an image that has been checked. */
    public static String mediaType(byte[] content) {
        return content.length > 0 && content[0] == (byte) 0x89 ? "image/png" : "image/jpeg";
    }

    /** Stores it in a run, and gives its name there. */
    String storeIn(Path run) {
        return RunPhotographs.put(run, content);
    }
}
