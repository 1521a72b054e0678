package io.beamwatch.acquisition.notify;

import io.beamwatch.acquisition.monitor.Alarm;
import io.beamwatch.acquisition.monitor.Alarm.State;
import io.beamwatch.config.rig.Recipient;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides what one recipient is to be told, and when. For one thread at a time. */
final class MessageSchedule {
    /** A controller may miss a trip and cannot say so, so it is told this often while the cause lasts. */
    private static final double TRIP_REPEAT_SECONDS = 2;

    private final Recipient recipient;
    private final Map<String, Alarm> told = new HashMap<>();
    private final Map<String, Double> toldAt = new HashMap<>();
    private double heartbeatAt = Double.NEGATIVE_INFINITY;
    private LocalDate summarised;

    /**
     * How a test stands, with its name and a sentence on its readings.
     *
     * @param withoutCause the alarms whose cause has gone
     */
    record Situation(String test, List<Alarm> alarms, Set<String> withoutCause, String readings) {
        String summary() {
            String raised = alarms.stream()
                    .filter(alarm -> alarm.state() != State.CLEAR)
                    .map(alarm -> alarm.name() + " (" + alarm.state().word() + ")")
                    .collect(Collectors.joining(", "));
            return (raised.isEmpty() ? "No alarm. " : "Alarms: " + raised + ". ") + readings;
        }
    }

    MessageSchedule(Recipient recipient, LocalDateTime start) {
        this.recipient = recipient;
        summarised = summaryDay(start);
    }

    /**
     * The messages that are due.
     *
     * @param seconds on a clock that never steps
     * @param now the time of day
     */
    List<Message> due(Situation situation, double seconds, LocalDateTime now) {
        List<Message> messages = new ArrayList<>();
        for (Alarm alarm : situation.alarms) {
            if (recipient.subscribesTo(alarm.name())) {
                news(alarm, situation, seconds)
                        .ifPresent(news -> messages.add(Message.of(
                                situation.test, alarm.name(), alarm.state().word(), news)));
            }
        }
        if (seconds - heartbeatAt >= recipient.heartbeat().orElse(Double.NaN)) {
            heartbeatAt = seconds;
            messages.add(Message.of(situation.test, "", Message.HEARTBEAT, "Still recording. " + situation.summary()));
        }
        if (summaryDay(now).isAfter(summarised)) {
            summarised = summaryDay(now);
            messages.add(Message.of(situation.test, "", "summary", situation.summary()));
        }
        return messages;
    }

    private Optional<String> news(Alarm alarm, Situation situation, double seconds) {
        boolean caused = !situation.withoutCause.contains(alarm.name());
        Alarm before = told.put(alarm.name(), alarm);
        boolean trip = recipient.route().isTrip();
        boolean sameState = before != null && before.state() == alarm.state();
        boolean newText = before != null && !before.text().equals(alarm.text());
        String present = "\"" + alarm.name() + "\": " + alarm.text() + ".";
        if (alarm.state() != State.ACTIVE) {
            String change = sameState ? "" : alarm.event(0).text() + ". ";
            return Optional.of((change + (newText ? present : "")).strip())
                    .filter(text -> before != null && !trip && !text.isEmpty());
        }
        double repeat = trip && caused ? Math.min(TRIP_REPEAT_SECONDS, recipient.repeat()) : recipient.repeat();
        if (sameState && !(newText && (caused || !trip)) && seconds - toldAt.getOrDefault(alarm.name(), 0.0) < repeat) {
            return Optional.empty();
        }
        toldAt.put(alarm.name(), seconds);
        if (sameState && newText && !caused) {
            return Optional.of(present + " The alarm stays until someone acknowledges it.");
        }
        // The alarm's own numbers are those of the moment when it was raised.
        String reminder = "; nobody has acknowledged it yet. " + situation.readings;
        return Optional.of(alarm.event(0).text() + (sameState && !newText ? reminder : "."));
    }

    /** The day of the last summary that was due. */
    private LocalDate summaryDay(LocalDateTime now) {
        return recipient
                .summary()
                .map(time -> now.minusNanos(time.toNanoOfDay()).toLocalDate())
                .orElse(LocalDate.MIN);
    }
}
