package io.beamwatch.config.read;

import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.specimen.Setup;
import io.beamwatch.config.specimen.Specimen;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads {@code sources} and {@code channels}. */
final class RigReader {
    private RigReader() {}

    static Rig read(
            YamlNode root, Optional<Specimen> specimen, Optional<Setup> setup, UnitSystem units, boolean needed) {
        List<Source> sources = new ArrayList<>();
        root.get("sources").named().forEach((name, source) -> sources.add(SourceReader.read(name, source)));
        List<Channel> channels =
                channels(root.get("channels").named(), new ChannelReader(sources, specimen, setup, units));
        if (needed && sources.isEmpty()) {
            root.get("sources").fail("is missing: say where the readings come from");
        }
        if (needed && channels.isEmpty()) {
            root.get("channels").fail("is missing: say what each field measures");
        }
        if (channels.size() > Rig.MAX_CHANNELS) {
            root.get("channels").fail("are more than " + Rig.MAX_CHANNELS + ", the limit for one test");
        }
        return new Rig(List.copyOf(sources), List.copyOf(channels));
    }

    private static List<Channel> channels(Map<String, YamlNode> nodes, ChannelReader reader) {
        Map<String, Channel> known = new LinkedHashMap<>();
        nodes.forEach((name, node) -> {
            if (!node.get("sum").present()) {
                known.put(name, reader.read(name, node));
            }
        });
        List<String> dummies = known.values().stream()
                .filter(channel -> channel.sensor() instanceof Sensor.Other && channel.dimension() == Dimension.STRAIN)
                .map(Channel::name)
                .toList();
        nodes.forEach((name, node) -> {
            Channel channel = known.get(name);
            if (channel == null) {
                known.put(name, reader.sum(name, node, known));
            } else if (channel.terms().stream().anyMatch(term -> !dummies.contains(term.channel()))) {
                node.get("dummy").refuse("name a strain-gauge that has \"role: dummy\"");
            }
        });
        return nodes.keySet().stream().map(known::get).toList();
    }
}
