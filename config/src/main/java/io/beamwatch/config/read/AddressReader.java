package io.beamwatch.config.read;

import io.beamwatch.config.rig.Login;
import io.beamwatch.config.rig.Secret;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;

/** Reads the address of a server, and the login for it. No message repeats either. */
final class AddressReader {
    private AddressReader() {}

    /** An address that may be shown and stored, so it must hold no password. */
    static String url(TypedNode node, String... schemes) {
        String url = node.text();
        if (url.contains("@") || url.contains("?")) {
            node.fail("holds a login or a query: give only the server here, and the login as `user` and `password`");
        }
        check(node, url, schemes);
        return url;
    }

    static Secret secretUrl(TypedNode node, String... schemes) {
        String url = node.secret();
        if (!url.equals(Secret.HIDDEN)) {
            check(node, url, schemes);
        }
        return new Secret(url);
    }

    /** The {@code user} and {@code password} of a group. */
    static Optional<Login> login(TypedNode group) {
        TypedNode user = group.get("user");
        TypedNode password = group.get("password");
        return user.present() || password.present()
                ? Optional.of(new Login(
                        user.text(),
                        new Secret(password.optional(TypedNode::secret).orElse(""))))
                : Optional.empty();
    }

    private static void check(TypedNode node, String url, String... schemes) {
        if (!isValid(url, List.of(schemes))) {
            node.fail("is not an address: write it as " + schemes[0] + "://host:port, starting with one of "
                    + String.join(", ", schemes));
        }
    }

    private static boolean isValid(String url, List<String> schemes) {
        try {
            URI uri = new URI(url);
            return uri.getHost() != null
                    && uri.getPort() <= 65_535
                    && schemes.contains(String.valueOf(uri.getScheme()));
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
