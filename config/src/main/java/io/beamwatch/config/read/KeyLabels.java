package io.beamwatch.config.read;

import io.beamwatch.config.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Names a key by the labels of the forms, for readers who never see the test file's text. */
public final class KeyLabels {
    private KeyLabels() {}

    /** A finding's message with labels in place of its key's path: {@code “Channels › load › Field” is missing}. */
    public static String message(Finding finding) {
        if (finding.key().isEmpty()) {
            return finding.message();
        }
        return Finding.of("“" + String.join(" › ", labels(finding.key())) + "” " + finding.text())
                .at(finding.file(), finding.line())
                .message();
    }

    private static List<String> labels(List<Object> path) {
        List<String> labels = new ArrayList<>();
        List<KeyDescription> keys = KeyDescription.ALL;
        boolean usersName = false;
        for (Object step : path) {
            Optional<KeyDescription> key = usersName
                    ? Optional.empty()
                    : keys.stream().filter(each -> each.key().equals(step)).findFirst();
            labels.add(key.map(KeyDescription::label)
                    .orElse(String.valueOf(step instanceof Integer index ? index + 1 : step)));
            keys = key.map(KeyDescription::keys).orElse(keys);
            usersName = key.filter(each -> each.many().equals("named")).isPresent();
        }
        return labels;
    }
}
