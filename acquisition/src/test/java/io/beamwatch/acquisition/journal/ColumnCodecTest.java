package io.beamwatch.acquisition.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

final class ColumnCodecTest {
    private static int roundTrip(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(ColumnCodec.bound(values.length)).order(ByteOrder.LITTLE_ENDIAN);
        ColumnCodec.encode(values, new long[values.length], bytes);
        int size = bytes.position();
        assertThat(ColumnCodec.decode(bytes.flip(), values.length, new long[values.length]))
                .containsExactly(values);
        assertThat(bytes.remaining()).isZero();
        return size;
    }

    @Property(seed = "3", tries = 1000)
    void everyColumnComesBackExactly(
            @ForAll Random random,
            @ForAll @IntRange(min = 1, max = 300) int count,
            @ForAll @IntRange(max = 5) int kind) {
        int bits = 1 + random.nextInt(52);
        int decimals = random.nextInt(9);
        double missing = random.nextInt(3) * 0.4;
        DoubleSupplier value = () -> switch (kind == 5 ? random.nextInt(5) : kind) {
            case 0 -> Double.parseDouble((random.nextLong() >> (64 - bits)) + "e-" + decimals);
            case 1 -> (float) random.nextGaussian();
            case 2 -> Double.longBitsToDouble(random.nextLong());
            case 3 -> random.nextBoolean() ? 9.9e37 : Double.NEGATIVE_INFINITY;
            default -> 42;
        };
        roundTrip(DoubleStream.generate(() -> random.nextDouble() < missing ? Double.NaN : value.getAsDouble())
                .limit(count)
                .toArray());
    }

    @Test
    void aSteadyClockTakesAlmostNothingAndNoiseLittleMoreThanItsBits() {
        Random random = new Random(1);
        assertThat(roundTrip(IntStream.range(0, 1000)
                        .mapToDouble(i -> (86_400_000 + i) / 1000.0)
                        .toArray()))
                .isLessThan(50);
        assertThat(roundTrip(
                        random.ints(1000, 500_000, 500_128).asDoubleStream().toArray()))
                .isLessThan(1100);
    }
}
