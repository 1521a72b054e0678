package io.beamwatch.dashboard.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.dashboard.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The words of release 0.1.0 that come from the names of enum constants, so that a rename would change them. */
class ReleasedWordsTest {
    private static final String TEST_FILE = """
            beamwatch: 1
            name: Words
            units: si
            specimen:
              section: {shape: rectangle, width: 150 mm, height: 250 mm}
              concrete: {strength: 32 MPa}
              bars:
                - {name: bottom, area: 462 mm2, depth: 215 mm, yield: 366 MPa}
              frp:
                - {name: sheet, plies: 2, thickness: 0.111 mm, width: 150 mm, length: 2300 mm, modulus: 212 GPa,
                   strength: 3350 MPa, adhesive: {thickness: 1 mm, modulus: 2 GPa, shear_modulus: 0.7 GPa}}
              exposure: {condition: humidity, environment: interior}
            setup: {span: 2400 mm, loading: {type: three-point}}
            model: {concrete: hognestad, debonding: calibrated, cover_delamination: none, initial_strain: automatic,
                    sn_curve: en-1992}
            test: {type: fatigue, load: {min: 5 kN, max: 30 kN}, frequency: 1 Hz}
            sources:
              daq:
                type: serial
                port: COM5
                baud: 9600
                format: {type: binary, order: ABCD, start: AA 55, fields: {force: int16}, checksum: sum8}
            channels:
              load: {source: daq, field: force, sensor: load-cell, scale: 1 kN}
            notify:
              - {type: email, host: localhost, from: rig@example.org, to: lab@example.org, security: tls,
                 alarms: source silent}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    units: si                | si,us
                    condition: humidity      | none,humidity,dry-heat,alkali,freeze-thaw,salt-water
                    environment: interior    | interior,exterior,aggressive
                    concrete: hognestad      | parabola,hognestad,thorenfeldt
                    debonding: calibrated    | calibrated,aci-440,said-wu,none
                    cover_delamination: none | tumialan,none
                    initial_strain: automatic| automatic,section,wang-li
                    sn_curve: en-1992        | en-1992,en-1992-welded
                    order: ABCD              | ABCD,DCBA,CDAB,BADC,big-endian,little-endian
                    force: int16             | int8,uint8,int16,uint16,int24,uint24,int32,uint32,float32,float64
                    checksum: sum8           | sum8,xor8,crc8,crc8-maxim,crc16-modbus,crc16-ccitt-false,crc16-xmodem,crc32
                    security: tls            | starttls,tls,none
                    alarms: source silent    | source silent,disk nearly full,monitor fault,sensor lost
                    alarms: source silent    | cycling stopped,load off target,stiffness step
                    """)
    void aTestFileTakesEachReleasedValue(String setting, String values) throws IOException {
        for (String value : values.split(",", -1)) {
            CommandResult result = checkWith(setting, value);
            assertThat(result.status()).as(result.err()).isZero();
        }
        assertThat(checkWith(setting, "unknown").status()).isEqualTo(2);
    }

    @Test
    void theStoredFaultsAndCorrectionsOfAReleasedRunKeepTheirMeaning() throws IOException {
        Path run = ReleasedInputs.copy("format-1-static.run", folder);

        assertThat(CommandResult.of("amend", run, "--history").out())
                .contains("Stitched the step of quarter", "Left side out", "Let side back in");
        assertThat(CommandResult.of("export", run, "--events").out())
                .contains(",fault,quarter,", ",fault,carbon,", ",stitch,quarter,", ",leave-out,side,", ",let-in,side,");
    }

    private CommandResult checkWith(String setting, String value) throws IOException {
        String key = setting.substring(0, setting.indexOf(' ') + 1);
        return CommandResult.of(
                "check", Files.writeString(folder.resolve("test.yaml"), TEST_FILE.replace(setting, key + value)));
    }
}
