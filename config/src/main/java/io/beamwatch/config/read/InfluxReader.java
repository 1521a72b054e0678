package io.beamwatch.config.read;

import io.beamwatch.config.rig.Influx;
import io.beamwatch.config.rig.Login;
import io.beamwatch.config.rig.Secret;
import java.util.Optional;

/** Reads {@code influx}. */
final class InfluxReader {
    private InfluxReader() {}

    static Influx read(TypedNode influx) {
        Optional<Login> login = AddressReader.login(influx);
        // InfluxDB 2 and 3 take a token as the password, with any user.
        Optional<Login> token = influx.get("token").optional(node -> new Login("token", new Secret(node.secret())));
        if (login.isPresent() && token.isPresent()) {
            influx.get("token").fail("is given beside `user` and `password`: keep one or the other");
        }
        return new Influx(
                AddressReader.url(influx.get("url"), "http", "https"),
                influx.get("database").text(),
                token.or(() -> login));
    }
}
