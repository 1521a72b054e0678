package io.beamwatch.dashboard.web;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.dashboard.web.topic.Topic;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The latest message of each topic, made and written once for all browsers. Whichever browser asks first brings it up
 * to date, so with none watching it costs nothing, and one that falls behind skips to the present.
 */
final class Broadcast {
    private static final long FRESH_NS = 10_000_000;

    /** A topic rests this long for each further part of a long message. */
    private static final long PART_MS = 100;

    private static final long REST_FACTOR = 200;
    private static final long LONGEST_REST_MS = 1500;
    private static final Executor WORKER = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "page messages");
        thread.setDaemon(true);
        return thread;
    });

    /** A message, with its parts for a browser that had the one before. */
    private record Issue(Object message, @Nullable Object before, List<Part> parts) {}

    /** It is written when the first browser needs it. */
    private static final class Part {
        private final String topic;
        private final Object content;
        private @Nullable String event;

        Part(String topic, Object content) {
            this.topic = topic;
            this.content = content;
        }

        synchronized String event() {
            if (event == null) {
                event = PageFeed.event(topic, content);
            }
            return event;
        }
    }

    /** One browser's place in one topic. */
    private static final class Listener {
        private final Channel channel;
        private final Deque<Part> unsent = new ArrayDeque<>();
        private @Nullable Object sent;

        Listener(Channel channel) {
            this.channel = channel;
        }

        @SuppressWarnings("ReferenceEquality") // It matters which message was sent, and not what it said.
        String next() {
            Issue issue = channel.issue;
            if (unsent.isEmpty() && issue != null && issue.message != sent) {
                boolean follows = sent == issue.before || !(issue.message instanceof Topic.Growing);
                unsent.addAll(follows ? issue.parts : parts(channel.topic, issue.message, sent));
                sent = issue.message;
            }
            return unsent.isEmpty() ? "" : unsent.remove().event();
        }
    }

    private static final class Channel {
        final Topic topic;

        @Nullable
        Object version;

        volatile @Nullable Issue issue;
        volatile long dueNs = System.nanoTime();
        volatile boolean working;

        Channel(Topic topic) {
            this.topic = topic;
        }
    }

    private final Recording recording;
    private final List<Channel> channels;
    private long refreshedNs = System.nanoTime() - FRESH_NS;

    Broadcast(Recording recording, List<Topic> topics) {
        this.recording = recording;
        channels = topics.stream().map(Channel::new).toList();
    }

    /** For one browser: each call gives the events that it has not had yet, at most one of each topic. */
    Supplier<String> subscribe() {
        List<Listener> listeners = channels.stream().map(Listener::new).toList();
        return () -> {
            refresh();
            return listeners.stream().map(Listener::next).collect(Collectors.joining());
        };
    }

    private static List<Part> parts(Topic topic, Object message, @Nullable Object before) {
        return Topic.news(message, before).stream()
                .map(part -> new Part(topic.name(), part))
                .toList();
    }

    private synchronized void refresh() {
        long now = System.nanoTime();
        if (now - refreshedNs < FRESH_NS) {
            return;
        }
        refreshedNs = now;
        recording.look(monitor -> news(monitor, now)).forEach((channel, message) -> {
            if (message instanceof Supplier<?> work) {
                channel.working = true;
                WORKER.execute(() -> workOut(channel, work));
            } else {
                publish(channel, message, 0);
            }
        });
    }

    /** No reading waits for a message that takes work, and its topic then rests for many times as long. */
    private static void workOut(Channel channel, Supplier<?> work) {
        long start = System.nanoTime();
        try {
            Object message = work.get();
            publish(channel, message, Math.min(LONGEST_REST_MS, REST_FACTOR * (System.nanoTime() - start) / 1_000_000));
        } finally {
            channel.working = false;
        }
    }

    private static void publish(Channel channel, Object message, long restMs) {
        Issue last = channel.issue;
        Object before = last == null ? null : last.message;
        List<Part> parts = parts(channel.topic, message, before);
        channel.issue = new Issue(message, before, parts);
        long periodMs = channel.topic.periodMs() + PART_MS * (parts.size() - 1);
        channel.dueNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Math.max(periodMs, restMs));
    }

    private Map<Channel, Object> news(Monitor monitor, long now) {
        Map<Channel, Object> news = new LinkedHashMap<>();
        for (Channel channel : channels) {
            Object version = channel.working || now - channel.dueNs < 0
                    ? channel.version
                    : channel.topic.version().apply(monitor);
            if (!Objects.equals(version, channel.version)) {
                channel.version = version;
                news.put(channel, channel.topic.message().apply(monitor));
            }
        }
        return news;
    }
}
