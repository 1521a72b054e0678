package io.beamwatch.config.read;

import io.beamwatch.config.TestFile;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import io.beamwatch.config.units.UnitSystem;
import java.util.Map;
import java.util.stream.Stream;

/** Tells a value that a test file gives from one that the reader filled in. */
public final class WrittenKeys {
    private final YamlNode root;

    public WrittenKeys(TestFile test) {
        root = YamlTree.parse(test.text(), new Mistakes(test.name()), Map.of());
    }

    /** Whether the file has a key, such as {@code specimen.bars.0.modulus}. A number counts a list's items from 0. */
    public boolean has(String path) {
        return node(path).present();
    }

    /** The unit in which to show the concrete's strengths: among US units, psi if the file gives them so. */
    public Unit concreteUnit(UnitSystem units) {
        return Stream.of("strength", "cube_strength")
                .map(key -> node("specimen.concrete." + key))
                .filter(node -> node.present() && units == UnitSystem.US)
                .map(node -> node.quantity(Dimension.STRESS).unit())
                .filter(unit -> unit.symbol().equals("psi"))
                .findFirst()
                .orElse(units.unit(Dimension.STRESS));
    }

    private YamlNode node(String path) {
        YamlNode node = root;
        for (String step : path.split("\\.", -1)) {
            node = step.matches("\\d+") ? node.items().get(Integer.parseInt(step)) : node.get(step);
        }
        return node;
    }
}
