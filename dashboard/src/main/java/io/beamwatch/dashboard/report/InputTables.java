package io.beamwatch.dashboard.report;

import static io.beamwatch.config.units.Dimension.AREA;
import static io.beamwatch.config.units.Dimension.FORCE;
import static io.beamwatch.config.units.Dimension.LENGTH;
import static io.beamwatch.config.units.Dimension.RATIO;
import static io.beamwatch.config.units.Dimension.STRAIN;
import static io.beamwatch.config.units.Dimension.STRESS;

import io.beamwatch.analysis.limit.Limit;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.Wording;
import io.beamwatch.config.specimen.Concrete;
import io.beamwatch.config.specimen.Exposure;
import io.beamwatch.config.specimen.Frp;
import io.beamwatch.config.specimen.Loading;
import io.beamwatch.config.specimen.Model;
import io.beamwatch.config.specimen.Reinforcement;
import io.beamwatch.config.specimen.Shape;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import io.beamwatch.dashboard.report.Block.Text;
import java.util.ArrayList;
import java.util.List;

/** What the test file says of the beam, and what the model assumes. */
record InputTables(ValueFormat format) {
    Table specimen(TestFile test) {
        Table table = format.table("specimen", "Specimen and setup, as the test file gives them")
                .words("Part", "Properties");
        test.specimen().ifPresent(specimen -> {
            Concrete concrete = specimen.concrete();
            table.row("Section", section(specimen.shape()));
            table.row(
                    "Concrete",
                    "cylinder strength " + stress(concrete.strength()) + ", modulus " + stress(concrete.modulus())
                            + ", tensile strength " + stress(concrete.tensileStrength()));
            specimen.bars()
                    .forEach(bar -> table.row(
                            "Bars, " + bar.name(),
                            layer(bar) + ", yield " + stress(bar.yieldStress())
                                    + (bar.strength().isPresent()
                                            ? ", strength "
                                                    + stress(bar.strength().getAsDouble())
                                            : "")
                                    + ", modulus " + stress(bar.modulus())));
            specimen.strands()
                    .forEach(strand -> table.row(
                            "Strands, " + strand.name(),
                            layer(strand)
                                    + (strand.endDepth() == strand.depth()
                                            ? ""
                                            : ", harped from " + length(strand.endDepth()))
                                    + ", grade " + stress(strand.grade()) + ", effective stress "
                                    + stress(strand.effectiveStress())));
            specimen.frp()
                    .forEach(frp -> table.row(
                            "FRP, " + frp.name(),
                            mount(frp.mount()) + ", " + layer(frp) + ", modulus " + stress(frp.modulus())
                                    + ", strength " + stress(frp.strength()) + (frp.anchored() ? ", anchored" : "")));
            specimen.stirrups()
                    .ifPresent(stirrups -> table.row(
                            "Stirrups",
                            format.given(stirrups.area(), AREA) + " every " + length(stirrups.spacing()) + ", yield "
                                    + stress(stirrups.yieldStress())));
            specimen.wraps()
                    .ifPresent(wraps -> table.row(
                            "U-wraps",
                            wraps.plies() + " × " + length(wraps.thickness()) + ", " + length(wraps.width())
                                    + " wide, every " + length(wraps.spacing()) + ", modulus "
                                    + stress(wraps.modulus())));
            if (specimen.exposure().condition() != Exposure.Condition.NONE) {
                table.row("Exposure", Wording.key(specimen.exposure().condition()));
            }
        });
        test.setup()
                .ifPresent(setup -> table.row(
                        "Setup",
                        "span " + length(setup.span()) + ", " + loading(setup.loading())
                                + (setup.fixtureWeight() > 0
                                        ? ", fixtures of " + format.given(setup.fixtureWeight(), FORCE)
                                        : "")));
        test.fatigue()
                .ifPresent(fatigue -> table.row(
                        "Cycling",
                        format.given(fatigue.minLoad(), FORCE) + " to " + format.given(fatigue.maxLoad(), FORCE)
                                + " at " + format.given(fatigue.frequency(), Dimension.FREQUENCY)));
        return table;
    }

    List<Block> model(Prediction prediction) {
        Model model = prediction.model();
        Table table = format.table("model", "The model's choices").words("Subject", "Assumption");
        table.row(
                "Concrete",
                "the " + Wording.key(model.concrete()) + " curve, crushing at "
                        + format.given(model.crushingStrain(), STRAIN));
        double stiffening = model.tensionStiffening().orElse(Model.USUAL_STIFFENING);
        table.row(
                "Tension stiffening",
                stiffening <= 1
                        ? "none"
                        : "up to " + Unit.digits(stiffening, 3) + " times the cracking strain; it adds no strength");
        if (!prediction.specimen().bars().isEmpty()) {
            table.row(
                    "Bars after yield",
                    model.hardening().isPresent()
                            ? "hardening at " + format.given(model.hardening().getAsDouble(), RATIO) + " of the modulus"
                            : "hardening that levels out at the bars' strength, or at 1.15 times yield where none is given");
        }
        if (!prediction.specimen().frp().isEmpty()) {
            table.row(
                    "Debonding",
                    model.debondingStrain().isPresent()
                            ? "at " + format.given(model.debondingStrain().getAsDouble(), STRAIN)
                            : Wording.key(model.debonding()));
            table.row("Cover delamination", Wording.key(model.coverDelamination()));
        }

        table.row("Self-weight", model.selfWeight() ? "included in moments" : "left out");
        Table limits = format.table("limits", "Predicted limits: the first governs, and the others are estimates")
                .words("Mode", "Layer")
                .quantities(FORCE, "Load");
        for (Limit limit : prediction.limits()) {
            limits.row(limit.mode().words(), limit.layer().map(Cell::words).orElse(Cell.NONE), limit.load());
        }
        List<Block> blocks = new ArrayList<>(List.of(
                Text.of(
                        "The beam is simply supported and loaded once. Plane sections stay plane, bond is perfect until a"
                                + " limit is reached, and deflection is the integral of curvature along the span."),
                table,
                limits));
        prediction.notes().forEach(note -> blocks.add(Text.caution(note)));
        return blocks;
    }

    private String section(Shape shape) {
        return shape instanceof Shape.Tee tee
                ? "tee, " + length(tee.height()) + " high, flange " + length(tee.flangeWidth()) + " × "
                        + length(tee.flangeThickness()) + ", web " + length(tee.webTop()) + " to "
                        + length(tee.webBottom())
                : length(shape.widthAt(0)) + " wide, " + length(shape.height()) + " high";
    }

    private String layer(Reinforcement layer) {
        double bondedAt = layer.placement().bondedAt().orElse(0);
        return format.given(layer.area(), AREA) + " at a depth of " + length(layer.depth())
                + (Double.isFinite(layer.placement().length())
                        ? ", " + length(layer.placement().length()) + " long"
                        : "")
                + (bondedAt > 0 ? ", bonded under " + format.given(bondedAt, FORCE) : "");
    }

    private String mount(Frp.Mount mount) {
        if (mount instanceof Frp.Laminate laminate) {
            return laminate.plies() + " × " + length(laminate.thickness()) + ", " + length(laminate.width()) + " wide"
                    + (laminate.upSides() > 0 ? " and " + length(laminate.upSides()) + " up each side" : "");
        }
        return mount instanceof Frp.NearSurface ? "near-surface" : "internal";
    }

    private String loading(Loading loading) {
        if (loading instanceof Loading.FourPoint four) {
            return "four-point loading with a shear span of " + length(four.shearSpan());
        }
        return loading instanceof Loading.ThreePoint three ? "one load at x = " + length(three.x()) : "uniform load";
    }

    private String length(double value) {
        return format.given(value, LENGTH);
    }

    private String stress(double value) {
        return format.given(value, STRESS);
    }
}
