package io.beamwatch.config.read;

import io.beamwatch.config.TestFile;
import java.util.Map;

/** Tells a value that a test file gives from one that the reader filled in. */
public final class WrittenKeys {
    private final YamlNode root;

    public WrittenKeys(TestFile test) {
        root = YamlTree.parse(test.text(), new Mistakes(test.name()), Map.of());
    }

    /** Whether the file has a key, such as {@code specimen.bars.0.modulus}. A number counts a list's items from 0. */
    public boolean has(String path) {
        YamlNode node = root;
        for (String step : path.split("\\.", -1)) {
            node = step.matches("\\d+") ? node.items().get(Integer.parseInt(step)) : node.get(step);
        }
        return node.present();
    }
}
