package io.beamwatch.config.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

final class ReferencesTest {
    private static final String TEXT = """
            specimen:
              bars: [{depth: 30 mm}, {depth: 260 mm}]
              frp: {name: plate}
            sources:
              one: {format: {type: modbus, fields: {net: {register: 40001}}}, sequence: net}
              two: {format: {type: modbus, fields: {net: {register: 40003}}}}
              three: {format: {type: lines, fields: [ms, raw]}, time: {field: ms}}
            channels:
              west: {source: one, field: net}
              east: {source: two, field: net}
              upper: {source: three, field: raw, bonded_to: bars1, dummy: spare}
              lower: {bonded_to: bars2}
              sheet: {bonded_to: plate}
              spare: {role: dummy}
              both: {sum: {west: 1, east: 1}}
            alarms:
              - {name: high, when: west > 9 kN}
              - {name: wide, when: west_range > 5 kN}
              - {name: other, when: east > 9 kN}
            notify:
              - {type: serial, alarms: high}
              - {type: email, alarms: [wide, other]}
            """;

    private final References file = new References(new TestFileText(TEXT));

    @Test
    void aNewNameIsUsedWhereverTheOldOneWas() {
        assertThat(file.renamed(List.of("channels", "west"), "left").text()).isEqualTo(TEXT.replace("west", "left"));
        assertThat(file.renamed(List.of("channels", "spare"), "d").text()).isEqualTo(TEXT.replace("spare", "d"));
        assertThat(file.renamed(List.of("sources", "one"), "daq").text()).isEqualTo(TEXT.replace("one", "daq"));
        assertThat(file.with(List.of("alarms", 0, "name"), "trip").text()).isEqualTo(TEXT.replace("high", "trip"));
        assertThat(file.with(List.of("specimen", "frp", 0, "name"), "strip").text())
                .isEqualTo(TEXT.replace("plate", "strip"));
        assertThat(file.with(List.of("sources", "three", "format", "fields", 0), "clock")
                        .text())
                .isEqualTo(TEXT.replaceAll("\\bms\\b", "clock"));
        assertThat(file.with(List.of("specimen", "bars", 1, "name"), "main").text())
                .contains("lower: {bonded_to: main}");
    }

    @Test
    void aRegisterIsRenamedOnlyForItsOwnSource() {
        assertThat(file.renamed(List.of("sources", "one", "format", "fields", "net"), "gross")
                        .text())
                .contains("sequence: gross", "{source: one, field: gross}", "{source: two, field: net}");
    }

    @Test
    void removingAnUnnamedLayerMovesNoGaugeToAnother() {
        assertThat(file.with(List.of("specimen", "bars", 0), null).text())
                .contains("upper: {source: three, field: raw, dummy: spare}", "lower: {bonded_to: bars1}");
        assertThat(file.with(List.of("specimen"), null).text()).contains("lower: {bonded_to: bars2}");
    }

    @Test
    void aRemovedChannelTakesItsAlarmsAndNoRecipientGainsOthers() {
        assertThat(file.with(List.of("channels", "west"), null).text())
                .doesNotContain("high", "wide")
                .contains("east > 9 kN", "{type: serial, alarms: none}", "alarms: [other]", "{west: 1, east: 1}");
    }

    @Test
    void aRemovedSourceLeavesItsSensorsWithoutAField() {
        assertThat(file.with(List.of("sources", "one"), null).text())
                .contains("west: {}", "east: {source: two, field: net}");
    }

    @Test
    void aLayerCannotTakeAnothersName() {
        assertThatThrownBy(() -> file.with(List.of("specimen", "bars", 0, "name"), "plate"))
                .hasMessageContaining("plate is taken");
    }
}
