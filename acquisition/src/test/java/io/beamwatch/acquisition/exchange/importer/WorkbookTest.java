package io.beamwatch.acquisition.exchange.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamwatch.config.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    static final String READINGS = """
            <row r="2"><c r="B2" t="inlineStr"><is><t>When</t></is></c><c r="C2" t="s"><v>0</v></c></row>
            <row r="3"><c r="B3" s="1"><v>45401.5</v></c><c r="C3"><v>1.234</v></c></row>
            <row r="4"><c r="B4" s="1"><v>45401.500011574077</v></c><c r="C4"><f>C3*2</f><v>2.468</v></c></row>
            <row r="5"><c r="B5" s="1"><v>45401.500023148146</v></c><c r="C5" t="e"><v>#N/A</v></c></row>
            <row r="7"><c r="B7" s="1"><v>45401.500034722223</v></c><c r="C7" t="inlineStr"><is><t>3,5</t></is></c></row>
            """;

    /** A workbook with an empty sheet, and one of some rows. */
    static byte[] workbook(String rows) throws IOException {
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String type =
                "<Override PartName=\"/xl/%s.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml\"/>";
        String link = "<Relationship Id=\"r%d\" Target=\"worksheets/sheet%<d.xml\"/>";
        Map<String, String> parts = new TreeMap<>(Map.of(
                "[Content_Types].xml",
                "<Types>" + type.formatted("workbook", "sheet.main") + type.formatted("sharedStrings", "sharedStrings")
                        + type.formatted("styles", "styles") + "</Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r=\"" + relations
                        + "\"><sheets><sheet name=\"Notes\" sheetId=\"1\" r:id=\"r1\"/><sheet name=\"Beam\" sheetId=\"2\" r:id=\"r2\"/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + link.formatted(1) + link.formatted(2) + "</Relationships>",
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\"/></cellXfs></styleSheet>",
                "xl/sharedStrings.xml",
                "<sst><si><t>Load (kN)</t></si></sst>",
                "xl/worksheets/sheet1.xml",
                "<worksheet><sheetData/></worksheet>",
                "xl/worksheets/sheet2.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void aWorkbookNamedCsvGivesItsDatesFormulasAndNumbersKeptAsText() throws IOException {
        WrittenFile read = WrittenFile.of(workbook(READINGS));
        assertThat(read.table().place()).isEqualTo("sheet \"Beam\", rows 3 to 7");
        assertThat(read.headings()).isEqualTo("Load [kN]");
        assertThat(read.column(3)).containsExactly(1.234, 2.468, Double.NaN, 3.5);
        double noon = (double) Instant.parse("2024-04-19T12:00:00Z").getEpochSecond();
        assertThat(read.column(2)).containsExactly(noon, noon + 1, noon + 2, noon + 3);
    }

    @Test
    void aWorkbookThatWouldExhaustMemoryIsRefused() throws IOException {
        byte[] bomb = workbook("<row></row>".repeat(2_000_000));
        byte[] longCell = workbook("<row><c><v>" + "1".repeat(5_000_000) + "</v></c></row>");
        byte[] farCell = workbook("<row r=\"1\"><c r=\"ZZZZZZ1\"><v>1</v></c></row>");
        assertThatThrownBy(() -> WrittenFile.of(bomb)).hasMessageContaining("more than 100 times its size");
        assertThatThrownBy(() -> WrittenFile.of(longCell)).hasMessageContaining("a row of more than 4 MB");
        assertThatThrownBy(() -> WrittenFile.of(farCell)).hasMessageContaining("beyond the last column");
    }

    @Test
    void aWorkbookThatWasCutShortIsRefused() throws IOException {
        byte[] cut = Arrays.copyOf(workbook(READINGS), 900);
        assertThatThrownBy(() -> WrittenFile.of(cut))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut short");
    }
}
