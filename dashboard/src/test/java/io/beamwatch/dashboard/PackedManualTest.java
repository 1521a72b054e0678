package io.beamwatch.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The manual as the zip holds it, going by the zip's assembly descriptor. */
final class PackedManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#\\s]*)#?([^)\\s]*)\\)");

    @Test
    void everyLinkLeadsToAFileAndAHeadingInTheZip() throws Exception {
        Map<Path, Path> packed = packedFiles();
        List<String> dead = new ArrayList<>();
        int links = 0;
        for (Path page : packed.keySet()) {
            String text = page.toString().endsWith(".md") ? Files.readString(packed.get(page)) : "";
            for (MatchResult link : LINK.matcher(text).results().toList()) {
                Path target = link.group(1).isEmpty()
                        ? page
                        : page.resolveSibling(link.group(1)).normalize();
                Path source = packed.get(target);
                if (source == null
                        || !(link.group(2).isEmpty() || anchors(source).contains(link.group(2)))) {
                    dead.add(page + " " + link.group());
                }
                links++;
            }
        }
        assertThat(links).isGreaterThan(50);
        assertThat(dead).isEmpty();
    }

    /** As GitHub names the headings. */
    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceAll("^#+ |[^\\p{L}\\d _-]", "")
                        .replace(' ', '-')
                        .toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The source of each place in the zip. */
    private static Map<Path, Path> packedFiles() throws Exception {
        Map<Path, Path> packed = new HashMap<>();
        NodeList sets = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new File("src/dist/assembly.xml"))
                .getElementsByTagName("fileSet");
        for (int i = 0; i < sets.getLength(); i++) {
            Element set = (Element) sets.item(i);
            Path from = Path.of(text(set, "directory"));
            Path to = Path.of(text(set, "outputDirectory"));
            for (String include : text(set, "includes").split("\\s*\n\\s*", -1)) {
                var wanted = FileSystems.getDefault().getPathMatcher("glob:" + include);
                boolean folder = include.endsWith("/**");
                try (Stream<Path> files =
                        folder ? Files.walk(from.resolve(include).getParent()) : Files.list(from)) {
                    files.map(from::relativize)
                            .filter(file -> folder || wanted.matches(file))
                            .forEach(file -> packed.put(to.resolve(file).normalize(), from.resolve(file)));
                }
            }
        }
        return packed;
    }

    private static String text(Element set, String tag) {
        return set.getElementsByTagName(tag).item(0).getTextContent().strip();
    }
}
