package io.beamwatch.dashboard.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of an output that a release promises: its names and results, without its sentences. Long lists are thinned. */
final class PinnedParts {
    /** The JSON names and CSV columns whose values are written for people. The names themselves are pinned. */
    private static final Set<String> PROSE = Set.of(
            "notes", "text", "detail", "reason", "What happened", "What was seen", "Assumption", "Properties", "Value");

    private static final String WORDS = "(words)";
    private static final int KEPT = 6;

    /** A table's cell that holds a number with its unit, a limit, a range or a verdict. */
    private static final Pattern RESULT =
            Pattern.compile("([≤≥<>] |over )?-?\\d[\\d.,]*⁹?( to [\\d,]+)?( \\S+)?|–|ok|fails");

    private static final Pattern YAML_PAIR = Pattern.compile("(\\w+): ['\"]?([^,{}'\"\\n]+)");

    private PinnedParts() {}

    static JsonNode ofJson(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties()
                    .forEach(field -> field.setValue(
                            PROSE.contains(field.getKey()) ? new TextNode(WORDS) : ofJson(field.getValue())));
        } else if (node.isArray()) {
            ArrayNode items = GoldenFile.JSON.createArrayNode();
            kept(node.size()).forEach(i -> items.add(ofJson(node.get(i))));
            return items.size() < node.size() ? items.add("(of " + node.size() + " items)") : items;
        }
        return node;
    }

    static List<String> ofCsv(String csv) {
        List<List<String>> rows = CsvReader.builder().ofCsvRecord(csv.replace("\uFEFF", "")).stream()
                .map(CsvRecord::getFields)
                .toList();
        List<String> heading = rows.get(0);
        List<String> lines = new ArrayList<>();
        kept(rows.size())
                .forEach(row -> lines.add(IntStream.range(0, heading.size())
                        .mapToObj(column -> row > 0 && PROSE.contains(heading.get(column))
                                ? WORDS
                                : rows.get(row).get(column))
                        .collect(Collectors.joining("|"))));
        lines.add("(" + rows.size() + " rows)");
        return lines;
    }

    /** The results in each row of a terminal's tables, whose cells are two or more spaces apart. */
    static List<String> ofTables(String text) {
        return text.lines()
                .map(line -> Stream.of(line.strip().split(" {2,}"))
                        .skip(1)
                        .filter(RESULT.asMatchPredicate())
                        .collect(Collectors.joining(" | ")))
                .filter(row -> !row.isEmpty())
                .toList();
    }

    /** Each key that has a single value, whatever the layout, quotes and comments. */
    static List<String> ofYaml(String yaml) {
        return YAML_PAIR
                .matcher(yaml.replaceAll("#.*", ""))
                .results()
                .map(pair -> pair.group(1) + ": " + pair.group(2).strip())
                .toList();
    }

    /** The stride is odd, so that it does not always skip the same one of two sources that take turns. */
    private static IntStream kept(int size) {
        int stride = size <= 4 * KEPT ? 1 : (size / KEPT) | 1;
        return IntStream.range(0, size).filter(i -> i % stride == 0 || i == 1 || i == size - 1);
    }
}
