package io.beamwatch.config.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

final class TestFileTextTest {
    private static final String WRITTEN = """
            # Träger 😀
            beamwatch: 1
            name: B1   # cast in May
            mine: {kept: yes}

            specimen:
              concrete: {strength: 32,2 MPa}
              section:
                # measured
                width: 150 mm # at midspan
              bars:
                - name: bottom # three of them
                  depth: 215 mm
                - {name: top,  # hangers
                   depth: 30 mm}
              frp:
                name: "sheet # 1"
                plies:
            notify: {type: webhook, url: ${HOOK}}
            """;

    private final TestFileText file = new TestFileText(WRITTEN);

    @Test
    void aNewValueChangesNothingElse() {
        assertThat(file.with(List.of("specimen", "concrete", "strength"), "40 MPa")
                        .with(List.of("specimen", "bars", 1, "depth"), "1,5 in")
                        .with(List.of("units"), "us")
                        .renamed(List.of("mine"), "my own")
                        .text())
                .isEqualTo(WRITTEN.replace("32,2 MPa", "40 MPa")
                        .replace("30 mm", "\"1,5 in\"")
                        .replace("May\nmine", "May\nunits: us\nmy own"));
    }

    @Test
    void newKeysAreWrittenAsInTheExamples() {
        assertThat(new TestFileText("beamwatch: 1\n")
                        .with(List.of("specimen", "bars", 0, "count"), "2")
                        .with(List.of("specimen", "bars", 0, "depth"), "30 mm")
                        .with(List.of("specimen", "concrete", "strength"), "30 MPa")
                        .text())
                .isEqualTo("""
                        beamwatch: 1

                        specimen:
                          bars:
                            - {count: 2, depth: 30 mm}
                          concrete: {strength: 30 MPa}
                        """);
    }

    @Test
    void aCommentGoesAtTheEndOfItsKeysLine() {
        assertThat(TestFileText.of(Map.of("a", Map.of("b", Map.of("c", "1"))))
                        .withComments(Map.of(List.of("a", "b"), "two\nlines", List.of("a"), "one"))
                        .text())
                .isEqualTo("a:  # one\n  b: {c: 1}  # two lines\n");
    }

    @Test
    void aValueThatAnAnchorSharesIsNotChangedTwice() {
        TestFileText shared = new TestFileText("a: &same {x: 1}\nb: *same\n");
        assertThat(shared.with(List.of("a", "x"), "2").text()).isEqualTo("a: &same {x: 2}\nb:\n  x: 1\n");
        assertThat(shared.with(List.of("b", "x"), "2").text()).isEqualTo("a: &same {x: 1}\nb:\n  x: 2\n");
        assertThat(shared.with(List.of("c"), "3").keys())
                .containsEntry("b", Map.of("x", "1"))
                .containsEntry("c", "3");
    }

    /** Each change is refused unless it reads back as it was meant, so that none is refused is what this shows. */
    @Test
    void anyChangesCanBeMadeAndKeepEveryComment() throws IOException {
        List<Object> values = List.of(
                "1 mm",
                "a: b",
                "- x",
                "#1",
                "null",
                "",
                "${X}",
                "a\nb",
                "'\"",
                "[",
                Map.of(),
                List.of("1", "2"),
                Map.of("k", List.of(Map.of("j", "1"))));
        Random random = new Random(1);
        for (int round = 0; round < 16; round++) {
            String start = round % 4 == 0 ? Files.readString(Path.of("examples/girder-fatigue.yaml")) : WRITTEN;
            TestFileText edited = new TestFileText(start);
            for (int change = 0; change < 12; change++) {
                List<Object> path = somePath(edited.keys(), random);
                boolean removes = random.nextInt(3) == 0 && !path.equals(List.of("beamwatch"));
                edited = edited.with(path, removes ? null : values.get(random.nextInt(values.size())));
            }
            assertThat(edited.text())
                    .contains(Pattern.compile("(?<!sheet )#.*")
                            .matcher(start)
                            .results()
                            .map(MatchResult::group)
                            .toList());
        }
    }

    private static List<Object> somePath(Object root, Random random) {
        List<Object> path = new ArrayList<>();
        Object node = root;
        while (node != null && (path.isEmpty() || random.nextInt(4) > 0)) {
            if (node instanceof List<?> items) {
                int index = random.nextInt(items.size() + 1);
                path.add(index);
                node = index < items.size() ? items.get(index) : null;
            } else if (node instanceof Map<?, ?> keys && !keys.isEmpty() && random.nextInt(5) > 0) {
                Object key = List.copyOf(keys.keySet()).get(random.nextInt(keys.size()));
                path.add(key);
                node = keys.get(key);
            } else {
                boolean secondItem =
                        !path.isEmpty() && path.get(path.size() - 1) instanceof String && random.nextInt(3) == 0;
                path.add(secondItem ? (Object) 1 : "new" + random.nextInt(100));
                node = null;
            }
        }
        return path;
    }

    @Test
    void secretsAreHiddenWhereverTheyStandAndComeBackUnchanged() {
        String text = """
                sources:
                  a: {type: mqtt, url: "mqtt://lab:1883", password: sesame1, user: me}
                  b:
                    PASSWORD: sesame2, and more # kept
                  c: {pasword: 'sesame3'}
                  d:
                    password: >-
                      sesame4
                  e: {password: "${FROM_OUTSIDE}"}
                  f: {url: "mqtt://me:sesame5@lab"}
                notify:
                  - {type: webhook, url: "https://sesame6.example.org"}
                # - {type: webhook, url: https://example.org/sesame7}
                influx: {url: "http://lab:8086", token: sesame8}
                """;
        SecretMask mask = new SecretMask();
        String hidden = mask.hide(text);
        assertThat(hidden)
                .doesNotContain("sesame", "and more")
                .contains("mqtt://lab:1883", "user: me}", "# kept", "${FROM_OUTSIDE}", "http://lab:8086");
        assertThat(mask.restore(hidden)).isEqualTo(text);
        assertThat(mask.hide(text + "broken: [")).doesNotContain("sesame");
        assertThatThrownBy(() -> mask.restore(hidden + "name: (hidden 1)\n"))
                .hasMessageContaining("stands for a secret");
    }
}
