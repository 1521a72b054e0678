package io.beamwatch.acquisition.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.beamwatch.acquisition.monitor.Alarm;
import io.beamwatch.config.rig.Recipient;
import java.util.Map;

/** A message as a service takes it, by that service's documentation. */
record WebhookBody(String text, Map<String, String> headers) {
    private static final Map<String, String> JSON = Map.of("Content-Type", "application/json");

    /** Discord takes 2,000 characters, and ntfy 4,096 bytes. */
    private static final int LONGEST = 1000;

    static WebhookBody of(Recipient.Webhook.Service service, Message message) {
        return switch (service) {
            case PLAIN -> new WebhookBody(new String(message.json(), UTF_8), JSON);
            case TEAMS -> new WebhookBody(adaptiveCard(message.text()), JSON);
            case DISCORD -> new WebhookBody(discord(message.text()), JSON);
            case NTFY ->
                new WebhookBody(
                        shortened(message.text()),
                        Map.of(
                                "Content-Type",
                                "text/plain; charset=utf-8",
                                "Priority",
                                message.state().equals(Alarm.State.ACTIVE.word()) ? "urgent" : "default"));
        };
    }

    /** A Teams workflow answers 202 to any JSON, but posts only a card. A text run is not read as Markdown. */
    private static String adaptiveCard(String text) {
        ObjectNode body = JsonNodeFactory.instance.objectNode().put("type", "message");
        body.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putNull("contentUrl")
                .putObject("content")
                .put("$schema", "http://adaptivecards.io/schemas/adaptive-card.json")
                .put("type", "AdaptiveCard")
                .put("version", "1.2")
                .putArray("body")
                .addObject()
                .put("type", "RichTextBlock")
                .putArray("inlines")
                .addObject()
                .put("type", "TextRun")
                .put("text", shortened(text));
        return body.toString();
    }

    /** A name in the text is neither Markdown nor a mention. */
    private static String discord(String text) {
        ObjectNode body = JsonNodeFactory.instance
                .objectNode()
                .put("content", shortened(text).replaceAll("[\\\\*_~`|\\[]", "\\\\$0"));
        body.putObject("allowed_mentions").putArray("parse");
        return body.toString();
    }

    private static String shortened(String text) {
        return text.length() < LONGEST ? text : text.substring(0, LONGEST - 1) + "…";
    }
}
