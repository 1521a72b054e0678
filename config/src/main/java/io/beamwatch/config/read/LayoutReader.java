package io.beamwatch.config.read;

import io.beamwatch.config.rig.Checksum;
import io.beamwatch.config.rig.Encoding;
import io.beamwatch.config.rig.Encoding.Order;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads where numbers stand in a binary frame, or in Modbus registers. */
final class LayoutReader {
    private static final int ADDRESSES = 65_536;

    private LayoutReader() {}

    static Format binary(TypedNode format) {
        Order order = order(format.get("order"), null);
        List<Format.Slot> slots = new ArrayList<>();
        fields(format, "load: int32")
                .forEach((name, field) -> slots.add(new Format.Slot(name, encoding(field, order))));
        String start = hex(format.get("start"));
        int covered = start.length() / 2
                + slots.stream()
                        .mapToInt(slot -> slot.encoding().type().bytes())
                        .sum();
        Optional<Format.Check> check = format.get("checksum").optional(node -> check(node, order, covered));
        return new Format.Binary(start, List.copyOf(slots), check, hex(format.get("end")));
    }

    static List<Format.Register> registers(TypedNode format) {
        Order order = order(format.get("order"), Order.ABCD);
        int unit = unit(format.get("unit"));
        List<Format.Register> registers = new ArrayList<>();
        fields(format, "load: {register: 40001, type: int32}")
                .forEach((name, field) -> registers.add(register(
                        name,
                        field,
                        field.get("unit").optional(LayoutReader::unit).orElse(unit),
                        order)));
        return List.copyOf(registers);
    }

    /** Bytes such as {@code AA 17} or {@code 0xAA}, as bare digits. Empty if the node is absent. */
    static String hex(TypedNode node) {
        String digits = node.text("").replaceAll("(?i)0x|[\\s,]", "");
        if (digits.length() <= 512 && digits.length() % 2 == 0 && digits.matches("\\p{XDigit}*")) {
            return digits;
        }
        node.refuse("write up to 256 bytes, each as two hexadecimal digits, such as AA 55");
        return "";
    }

    private static Map<String, TypedNode> fields(TypedNode format, String example) {
        Map<String, TypedNode> fields = format.get("fields").named();
        if (fields.isEmpty()) {
            format.get("fields").fail("is missing: name each number, as in {" + example + "}", Mistakes.NEEDED);
        } else if (fields.size() > Rig.MAX_FIELDS) {
            format.get("fields").fail("has more than " + Rig.MAX_FIELDS + " fields, the limit for one source");
        }
        return fields;
    }

    private static Format.Register register(String name, TypedNode field, int unit, Order order) {
        TypedNode numbered = field.get("register");
        TypedNode input = field.get("input");
        TypedNode holding = field.get("holding");
        if (Stream.of(numbered, input, holding).filter(TypedNode::present).count() != 1) {
            field.fail("needs one of: `register`, as 40001 or 30001; `holding` or `input`, as an address from 0");
        }
        Encoding encoding = encoding(field, order);
        int bytes = encoding.type().bytes();
        if (bytes % 2 != 0 && field.get("type").text().matches("(?i)u?int(8|24)")) {
            field.get("type").refuse("a register holds 16 bits");
        }
        int address = numbered.present() ? address(numbered) : plainAddress(input.present() ? input : holding);
        if (address + bytes / 2 > ADDRESSES) {
            field.fail("runs past the last register");
        }
        return new Format.Register(
                name, unit, input.present() || numbered.text("").startsWith("3"), address, encoding);
    }

    /** Manuals number the holding registers from 40001 or 400001, and the input registers from 30001 or 300001. */
    private static int address(TypedNode register) {
        String text = register.text();
        int number = text.matches("[34]\\d{4,5}") ? Integer.parseInt(text.substring(1)) : 0;
        if (number < 1) {
            register.refuse("write it as 40001 or 30001; for an address from 0, use `holding` or `input`");
        }
        return number - 1;
    }

    private static int plainAddress(TypedNode node) {
        String text = node.text();
        return text.matches("(?i)0x\\p{XDigit}{1,4}") ? Integer.decode(text) : (int) node.whole(0, ADDRESSES - 1);
    }

    private static int unit(TypedNode node) {
        return (int) node.whole(0, 255);
    }

    private static Encoding encoding(TypedNode field, Order usual) {
        Encoding.Type type = (field.yaml().isGroup() ? field.get("type") : field).choice(Encoding.Type.class);
        Order order = order(field.get("order"), usual);
        if (type.bytes() == 3 && (order == Order.CDAB || order == Order.BADC)) {
            field.fail("has three bytes, so its `order` must be big-endian or little-endian");
        }
        return new Encoding(type, order);
    }

    private static Format.Check check(TypedNode node, Order usual, int covered) {
        Checksum kind = node.get("type").choice(Checksum.class);
        Order order = kind == Checksum.CRC16_MODBUS ? Order.DCBA : usual;
        return new Format.Check(kind, (int) node.get("skip").whole(0, covered - 1), order(node.get("order"), order));
    }

    /** Without a fallback it must be given: the wrong order gives numbers that only look like noise. */
    private static Order order(TypedNode node, @Nullable Order fallback) {
        if (!node.present() && fallback != null) {
            return fallback;
        }
        return switch (node.option()) {
            case "little-endian", "dcba" -> Order.DCBA;
            case "cdab" -> Order.CDAB;
            case "badc" -> Order.BADC;
            default -> Order.ABCD;
        };
    }
}
