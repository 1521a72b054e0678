package io.beamwatch.config.read;

import io.beamwatch.config.Finding;
import java.util.ArrayList;
import java.util.List;

/** Names a key by the labels of the forms, for readers who never see the test file's text. */
public final class KeyLabels {
    private KeyLabels() {}

    /** A finding's message with labels in place of its key's path: {@code “Channels › load › Field” is missing}. */
    public static String message(Finding finding) {
        String text = finding.inForm().map(form -> ": " + form.text()).orElse(" " + finding.text());
        return finding.key().isEmpty() ? finding.message() : "“" + of(finding.key()) + "”" + text;
    }

    /** The labels of a key and of its groups. An item goes by its name, or by its number from 1. */
    public static String of(List<?> path) {
        return String.join(" › ", each(path));
    }

    static List<String> each(List<?> path) {
        List<String> labels = new ArrayList<>();
        List<KeyDescription> meanings = List.of(KeyDescription.FILE);
        boolean isName = false;
        for (Object step : path) {
            if (isName || step instanceof Integer) {
                labels.add(String.valueOf(step instanceof Integer index ? index + 1 : step));
                isName = false;
                continue;
            }
            meanings = meanings.stream()
                    .flatMap(group -> group.meaningsOf(step.toString()))
                    .toList();
            labels.add(meanings.isEmpty() ? step.toString() : meanings.get(0).shortLabel());
            isName = meanings.stream().anyMatch(key -> key.many().equals("named"));
        }
        return labels;
    }
}
