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
import java.util.stream.Collectors;

/** Decides what one recipient is to be told, and when. For one thread at a time. */
final class MessageSchedule {
    private final Recipient recipient;
    private final Map<String, State> told = new HashMap<>();
    private final Map<String, Double> toldAt = new HashMap<>();
    private double heartbeatAt = Double.NEGATIVE_INFINITY;
    private LocalDate summarised;

    /** How a test stands, with its name and a sentence on its readings. */
    record Situation(String test, List<Alarm> alarms, String readings) {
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
                news(alarm, seconds)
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

    private Optional<String> news(Alarm alarm, double seconds) {
        State before = told.put(alarm.name(), alarm.state());
        if (alarm.state() != State.ACTIVE) {
            boolean changed = before != null
                    && before != alarm.state()
                    && !recipient.route().isTrip();
            return changed ? Optional.of(alarm.event(0).text() + ".") : Optional.empty();
        }
        if (before == State.ACTIVE && seconds - toldAt.getOrDefault(alarm.name(), 0.0) < recipient.repeat()) {
            return Optional.empty();
        }
        toldAt.put(alarm.name(), seconds);
        return Optional.of(
                alarm.event(0).text() + (before == State.ACTIVE ? "; nobody has acknowledged it yet." : "."));
    }

    /** The day of the last summary that was due. */
    private LocalDate summaryDay(LocalDateTime now) {
        return recipient
                .summary()
                .map(time -> now.minusNanos(time.toNanoOfDay()).toLocalDate())
                .orElse(LocalDate.MIN);
    }
}
