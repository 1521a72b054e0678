package io.beamwatch.dashboard.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each line of the list is a class and one of its public members, as javap printed it for the last release. */
class ReleasedSignaturesTest {
    private static final String LIMIT = "io.beamwatch.analysis.limit.Limit";

    @Test
    void everyReleasedSignatureStillHolds() throws IOException {
        List<String> released = Files.readAllLines(GoldenFile.RESOURCES.resolve("release/signatures.txt"));

        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(line -> !holds(line))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LIMIT + "Gone: public double load();",
                LIMIT + ": public double gone();",
                LIMIT + ": public float load();",
                LIMIT + ": public static double load();",
                LIMIT + ": public double marginAt(int);",
                LIMIT + ": public java.util.Optional<java.lang.Double> layer();",
                LIMIT + ": public " + LIMIT + "(double);"
            })
    void aChangedSignatureIsNoticed(String line) {
        assertThat(holds(line)).isFalse();
    }

    private static boolean holds(String line) {
        String[] parts = line.split(": ", 2);
        try {
            Class<?> type = Class.forName(parts[0]);
            return Modifier.isPublic(type.getModifiers())
                    && members(type).map(ReleasedSignaturesTest::plain).anyMatch(plain(parts[1])::equals);
        } catch (ClassNotFoundException gone) {
            return false;
        }
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.of(
                        Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                        Stream.of(type.getMethods()).map(method -> unqualified(method.toGenericString(), method)),
                        Stream.of(type.getFields()).map(field -> unqualified(field.toGenericString(), field)))
                .flatMap(members -> members);
    }

    private static String unqualified(String signature, Member member) {
        return signature.replace(member.getDeclaringClass().getName() + "." + member.getName(), member.getName());
    }

    /** Without the punctuation in which javap and reflection differ. */
    private static String plain(String signature) {
        return signature.replace(", ", ",").replace(";", "");
    }
}
