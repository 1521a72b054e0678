package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.monitor.CycleEvents;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.analysis.cycles.Cycle;
import io.beamwatch.analysis.cycles.CycleTracker;
import io.beamwatch.analysis.cycles.FatigueDamage;
import io.beamwatch.analysis.cycles.FatigueStatus;
import io.beamwatch.analysis.cycles.LoopArchive;
import io.beamwatch.config.InputException;
import io.beamwatch.config.units.UnitSystem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What the page is told of cycles. */
final class FatigueTopics {
    private static final long PROGRESS_MS = 250;
    private static final long CHARTS_MS = 1000;

    /** A long trend is sent again only after a share of its length, or after this many cycles. */
    private static final long MOST_UNSENT = 128;

    private FatigueTopics() {}

    static List<Topic> all() {
        return List.of(
                new Topic("cycles", PROGRESS_MS, FatigueTopics::cyclesVersion, FatigueTopics::cycles),
                new Topic("trend", CHARTS_MS, FatigueTopics::trendVersion, FatigueTopics::trend),
                new Topic("loops", CHARTS_MS, FatigueTopics::loopsVersion, FatigueTopics::loops),
                new Topic("statics", CHARTS_MS, FatigueTopics::staticsVersion, FatigueTopics::statics));
    }

    

    private static Object cyclesVersion(Monitor monitor) {
        return List.of(monitor, monitor.cycling().progress(), ended(monitor));
    }

    private static long ended(Monitor monitor) {
        return monitor.cycling().loops().latest().map(Cycle::counted).orElse(0L);
    }

    private static Object cycles(Monitor monitor) {
        CycleTracker cycling = monitor.cycling();
        Map<String, Object> message = new LinkedHashMap<>();
        message.put("progress", cycling.progress());
        message.put(
                "damage",
                cycling.damage().stream()
                        .map(each -> damage(each, monitor.test().units()))
                        .toList());
        cycling.loops().latest().ifPresent(cycle -> message.put("latest", loop(cycle)));
        monitor.test().fatigue().ifPresent(test -> {
            message.put("target", Map.of("min", test.minLoad(), "max", test.maxLoad()));
            test.cycles().ifPresent(planned -> message.put("planned", planned));
        });
        return message;
    }

    private static Object damage(FatigueDamage damage, UnitSystem units) {
        return Map.of(
                "layer", damage.layer(),
                "gauge", damage.gauge(),
                "stressRange", damage.stressRange(),
                "sum", damage.sum(),
                "remaining", damage.remaining(),
                "governs", damage.governs(),
                "basis", damage.basis(units));
    }

    private static Object trendVersion(Monitor monitor) {
        long every = Math.min(MOST_UNSENT, Long.highestOneBit(1 + ended(monitor) / 500));
        FatigueStatus progress = monitor.cycling().progress();
        return List.of(monitor, every, ended(monitor) / every, monitor.eventCount(), progress.state());
    }

    private static Object trend(Monitor monitor) {
        CycleTracker cycling = monitor.cycling();
        List<double[]> measured = cycling.trend().points().stream()
                .map(point -> new double[] {
                    point.cycle(),
                    point.stiffness(),
                    point.minDeflection(),
                    point.maxDeflection(),
                    point.permanentDeflection(),
                    point.energy(),
                    point.neutralAxis()
                })
                .toList();
        List<double[]> predicted = cycling.expected().trend().stream()
                .map(stage -> new double[] {
                    (double) stage.cycles(), stage.stiffness(), stage.minDeflection(), stage.maxDeflection()
                })
                .toList();
        return Map.of(
                "measured",
                measured,
                "predicted",
                predicted,
                "notes",
                cycling.expected().notes());
    }

    private static Object loopsVersion(Monitor monitor) {
        return List.of(monitor, monitor.cycling().loops().edition());
    }

    private static Object loops(Monitor monitor) {
        LoopArchive loops = monitor.cycling().loops();
        List<Object> alarms = loops.aroundAlarms().stream()
                .<Object>map(around ->
                        Map.of("name", around.alarm(), "cycle", around.cycle(), "loops", loops(around.cycles())))
                .toList();
        return Map.of("scheduled", loops(loops.scheduled()), "alarms", alarms);
    }

    /** A static reading grows while it unloads, which it does only between blocks of cycles. */
    private static Object staticsVersion(Monitor monitor) {
        CycleTracker cycling = monitor.cycling();
        boolean resting = cycling.progress().state() != FatigueStatus.State.CYCLING;
        return List.of(
                loopsVersion(monitor),
                resting ? cycling.staticReadings().stream().map(Cycle::duration).toList() : List.of());
    }

    private static Object statics(Monitor monitor) {
        return Map.of("readings", loops(monitor.cycling().staticReadings()));
    }

    private static List<Object> loops(List<Cycle> cycles) {
        return cycles.stream().map(FatigueTopics::loop).toList();
    }

    private static Object loop(Cycle cycle) {
        Cycle.Loop loop = cycle.loop();
        return Map.of(
                "cycle", cycle.number(),
                "load", cycle.load(),
                "rows",
                        IntStream.range(0, loop.load().length)
                                .mapToObj(i -> new double[] {loop.deflection()[i], loop.load()[i]})
                                .toList());
    }
}
