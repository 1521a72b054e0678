package io.beamwatch.acquisition.exchange.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.beamwatch.config.InputException;
import io.beamwatch.config.table.Column;
import io.beamwatch.config.table.grid.LayoutHints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded mutations: a damaged file is read consistently or refused, in bounded time and memory. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedFilesTest {
    private static final int TRIES = Integer.getInteger("tries", 100);
    private static final byte[] TELLING = "\0\1\177\377\377\"\n\r\t ,;.:-/e9(<".getBytes(ISO_8859_1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Beam 1\nSpan;1,8;m\n\nZeit;Kraft;Weg\ns;kN;mm\n08:25,2;1,5;2E-3\n08:25,4;1.002,5;NAN\n\nMax;3;4\n",
                "\"TOA5\",\"x\"\n\"TS\",\"a(1)\"\n\"TS\",\"V\"\n\"\",\"Avg\"\n\"2021-06-18 21:00:00\",1.5\n\"4/5/21 1:00 PM\",2\n",
                "LabVIEW Measurement\nY_Unit_Label\tg\nDelta_X\t0.5\nX_Value\tF\tComment\n\t1.5\n\t2.5\tok\nX_Value\tF\n\t3\n",
                "MTS793|MPT\n\nData\t\tTime:\t1.5\nTime\tForce\ns\tN\n0\t1.5\n\nData\t\tTime:\t2.5\nTime\tForce\ns\tN\n1\t2\n",
                "HBM_CATMAN_DATAFILE_40\n\n18:33\nMAXLINES: 2\n\nt\tF\ns\tN\n0  Zero\t0  Zero\n\n0\t1.5\t\n1\t2.5\t\n",
                "# t (s)   F [kN]\n  0.0   1.5\n  1.0   2.5\n"
            })
    void damagedTextIsReadOrRefused(String text) throws IOException {
        tryMutations(text.getBytes(UTF_8), bytes -> bytes);
    }

    @Test
    void damagedTdmsIsReadOrRefused() throws IOException {
        tryMutations(TdmsTest.incremental(ByteOrder.LITTLE_ENDIAN), bytes -> bytes);
        tryMutations(TdmsTest.incremental(ByteOrder.BIG_ENDIAN), bytes -> bytes);
        tryMutations(TdmsTest.raw(), bytes -> bytes);
    }

    @Test
    void aDamagedWorkbookIsReadOrRefused() throws IOException {
        tryMutations(WorkbookTest.workbook(WorkbookTest.READINGS), bytes -> bytes);
        tryMutations(WorkbookTest.READINGS.getBytes(UTF_8), rows -> WorkbookTest.workbook(new String(rows, UTF_8)));
    }

    private interface Packing {
        byte[] pack(byte[] bytes) throws IOException;
    }

    private void tryMutations(byte[] valid, Packing packing) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int read = 0;
        for (int seed = 0; seed < TRIES; seed++) {
            byte[] damaged = mutated(valid, new SplittableRandom(seed));
            Path file = Files.write(Files.createTempFile(folder, "seed" + seed + "-", ""), packing.pack(damaged));
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                check(WrittenFile.of(file, LayoutHints.NONE));
                read++;
            } catch (InputException refused) {
                assertThat(refused).hasMessageStartingWith(file + ":").hasMessageNotContaining("second time");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("seed " + seed + ": " + new String(damaged, ISO_8859_1), e);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("seed " + seed)
                    .isLessThan(100 << 20);
        }
        assertThat(read).as("files that still read").isPositive();
    }

    private static void check(WrittenFile read) {
        for (Column column : read.table().numeric()) {
            double[] values = read.column(column.position());
            assertThat((long) values.length).isEqualTo(read.table().rows());
            assertThat(DoubleStream.of(values).filter(Double::isFinite).count()).isEqualTo(column.count());
        }
    }

    private static byte[] mutated(byte[] valid, SplittableRandom random) {
        byte[] bytes = valid.clone();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int at = random.nextInt(bytes.length);
            switch (random.nextInt(5)) {
                case 0 -> bytes[at] = (byte) random.nextInt(256);
                case 1 -> {
                    ByteArrayOutputStream spliced = new ByteArrayOutputStream();
                    int from = random.nextInt(bytes.length);
                    spliced.write(bytes, 0, at);
                    spliced.write(bytes, from, bytes.length - from);
                    bytes = spliced.toByteArray();
                }
                case 2 -> bytes = Arrays.copyOf(bytes, at + 1);
                default -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
            }
        }
        return bytes;
    }
}
