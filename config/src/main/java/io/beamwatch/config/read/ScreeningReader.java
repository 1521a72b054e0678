package io.beamwatch.config.read;

import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Screening;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Quantity;
import java.util.List;

/** Reads which of a channel's raw values are no readings, and how the rest are filtered. */
final class ScreeningReader {
    private ScreeningReader() {}

    static Screening read(TypedNode channel, Format format, Quantity scale) {
        TypedNode filter = channel.get("filter");

        return new Screening(
                channel.get("missing").items().stream().map(TypedNode::number).toList(),
                channel.get("invalid").optional(node -> bits(node, format)),
                channel.get("negative").optional(node -> bits(node, format)),
                filter.get("spike")
                        .optionalNumber(node -> node.positive(scale.unit().dimension()) / Math.abs(scale.value())),
                filter.get("low_pass").optionalNumber(node -> node.positive(Dimension.FREQUENCY)));
    }

    private static Screening.Bits bits(TypedNode node, Format format) {
        List<TypedNode> bits = node.get("bits").items();
        if (bits.isEmpty()) {
            node.get("bits").missing("list them, where 0 is the lowest, such as 0 and 3");
        }
        return new Screening.Bits(
                SourceReader.field(node.get("field"), format),
                bits.stream().mapToLong(bit -> 1L << bit.whole(0, 31)).reduce(0, (some, more) -> some | more));
    }
}
