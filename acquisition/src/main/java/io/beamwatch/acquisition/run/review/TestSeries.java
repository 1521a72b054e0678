package io.beamwatch.acquisition.run.review;

import io.beamwatch.analysis.correlate.ExpectedCurve;
import io.beamwatch.analysis.correlate.Milestones;
import io.beamwatch.analysis.correlate.SampleStatistics;
import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.Wording;
import io.beamwatch.config.specimen.Exposure;
import io.beamwatch.config.specimen.Frp;
import io.beamwatch.config.specimen.Specimen;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Tests side by side, as the papers tabulate them. */
public final class TestSeries {
    private final List<Member> members;
    private final List<Member> controls;
    private final List<ExposureFactor> exposureFactors = new ArrayList<>();

    /**
     * What is kept of one test.
     *
     * @param rigidity the cracked EI
     * @param predicted the predicted ultimate load, or NaN
     */
    public record Member(
            String name,
            Path file,
            TestFile test,
            boolean simulated,
            List<String> damage,
            List<String> cautions,
            List<Point> curve,
            Milestones measured,
            double rigidity,
            double predicted) {
        public static Member of(RunReview review) {
            Milestones measured = review.requireMeasured();
            List<Point> curve = new ArrayList<>();
            review.rows().forEach(row -> curve.add(new Point(row[Columns.DEFLECTION], row[Columns.LOAD])));
            Optional<Milestones> predicted = review.expected().map(ExpectedCurve::milestones);
            return new Member(
                    review.test().name(),
                    review.file(),
                    review.test(),
                    review.monitor().simulated(),
                    review.damage(),
                    review.cautions(),
                    List.copyOf(curve),
                    measured,
                    review.rigidity(measured.crackedStiffness()),
                    predicted.map(it -> it.ultimate().load()).orElse(Double.NaN));
        }

        public double load() {
            return measured.ultimate().load();
        }

        public double testedOverPredicted() {
            return load() / predicted;
        }

        private Member named(String other) {
            return new Member(other, file, test, simulated, damage, cautions, curve, measured, rigidity, predicted);
        }
    }

    /** The mean strength of exposed beams over that of their baseline: ψ of Grace and Singh (2005). */
    public record ExposureFactor(String group, List<Member> exposed, List<Member> baseline) {
        public double exposedLoad() {
            return meanLoad(exposed);
        }

        public double baselineLoad() {
            return meanLoad(baseline);
        }

        public double factor() {
            return exposedLoad() / baselineLoad();
        }
    }

    /**
     * Each choice that is empty is made from the test files.
     *
     * @param controls by default, the beams without FRP or added bars, or if that is all or none, the first beam
     * @param baseline by default, the unexposed beams with the same FRP
     * @param groups of exposed beams; by default, by their {@code exposure}
     */
    public TestSeries(List<Member> tests, List<Path> controls, List<Path> baseline, Map<String, List<Path>> groups) {
        members =
                tests.stream().map(test -> test.named(uniqueName(test, tests))).toList();
        List<Member> plain = members.stream().filter(TestSeries::isPlain).toList();
        this.controls = !controls.isEmpty()
                ? pick(controls)
                : plain.isEmpty() || plain.size() == members.size() ? members.subList(0, 1) : plain;
        Map<String, List<Member>> exposed = groups.isEmpty() ? byExposure() : new LinkedHashMap<>();
        groups.forEach((name, runs) -> exposed.put(name, pick(runs)));
        List<Member> unexposed = members.stream()
                .filter(member -> condition(member) == Exposure.Condition.NONE)
                .filter(member -> exposed.values().stream().noneMatch(group -> group.contains(member)))
                .toList();
        exposed.forEach((name, group) -> {
            List<Member> alike = new ArrayList<>(unexposed);
            alike.removeIf(member -> !frp(member).equals(frp(group.get(0))));
            exposureFactors.add(new ExposureFactor(name, group, baseline.isEmpty() ? alike : pick(baseline)));
        });
    }

    /** In the order given, each with a name of its own. */
    public List<Member> members() {
        return members;
    }

    public List<Member> controls() {
        return controls;
    }

    /** The ultimate load over the controls' mean, less one. */
    public double gain(Member member) {
        return member.load() / meanLoad(controls) - 1;
    }

    /** Over the tests that have a prediction. */
    public SampleStatistics testedOverPredicted() {
        return SampleStatistics.of(members.stream().mapToDouble(Member::testedOverPredicted));
    }

    public List<ExposureFactor> exposureFactors() {
        return List.copyOf(exposureFactors);
    }

    private static String uniqueName(Member test, List<Member> all) {
        Path file = test.file.getFileName();
        long sameName = all.stream().filter(it -> it.name.equals(test.name)).count();
        long sameFile = all.stream().filter(it -> it.file.endsWith(file)).count();
        return sameName == 1 ? test.name : test.name + " (" + (sameFile == 1 ? file : test.file) + ")";
    }

    private Map<String, List<Member>> byExposure() {
        List<Member> exposed = members.stream()
                .filter(member -> condition(member) != Exposure.Condition.NONE)
                .toList();
        List<List<Frp.Mount>> systems =
                exposed.stream().map(TestSeries::frp).distinct().toList();
        Function<Member, String> group = member -> Wording.key(condition(member))
                + (systems.size() > 1 ? ", FRP " + (systems.indexOf(frp(member)) + 1) : "");
        return exposed.stream().collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()));
    }

    private List<Member> pick(List<Path> files) {
        return members.stream().filter(member -> files.contains(member.file)).toList();
    }

    private static boolean isPlain(Member member) {
        return member.test
                .specimen()
                .filter(specimen -> specimen.frp().isEmpty()
                        && specimen.bars().stream()
                                .allMatch(bar -> bar.placement().bondedAt().isEmpty()))
                .isPresent();
    }

    private static Exposure.Condition condition(Member member) {
        Optional<Exposure> exposure = member.test.specimen().map(Specimen::exposure);
        return exposure.map(Exposure::condition).orElse(Exposure.Condition.NONE);
    }

    private static List<Frp.Mount> frp(Member member) {
        return member.test.specimen().stream()
                .flatMap(specimen -> specimen.frp().stream())
                .map(Frp::mount)
                .toList();
    }

    private static double meanLoad(List<Member> group) {
        return SampleStatistics.of(group.stream().mapToDouble(Member::load)).mean();
    }
}
