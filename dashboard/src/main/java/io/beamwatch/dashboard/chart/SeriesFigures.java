package io.beamwatch.dashboard.chart;

import static io.beamwatch.config.units.Dimension.FORCE;
import static io.beamwatch.config.units.Dimension.LENGTH;

import io.beamwatch.acquisition.run.review.TestSeries.Member;
import io.beamwatch.analysis.member.LoadCurve.Point;
import java.util.List;
import java.util.function.Function;

/**
 * The figures of a series of tests.
 *
 * @param name what the legend calls a test
 */
public record SeriesFigures(List<Member> members, Function<Member, String> name, FigureContext context) {

    public Figure loadDeflection() {
        Figure figure = context.figure("Deflection", LENGTH, "Load", FORCE);
        for (int i = 0; i < members.size(); i++) {
            figure.add(
                    name.apply(members.get(i)),
                    i / (FigureContext.BLACK + 1) % 2 == 0 ? Figure.Style.LINE : Figure.Style.DASHED,
                    Figure.points(members.get(i).curve(), Point::deflection, Point::load));
        }
        return figure;
    }

    public Figure testedPredicted() {
        Figure figure = context.figure("Predicted ultimate load", FORCE, "Tested", FORCE);
        double most = 0;
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            if (!Double.isNaN(member.predicted())) {
                Figure.Point point = new Figure.Point(member.predicted(), member.load());
                figure.add(name.apply(member), Figure.Style.DOTS, i, List.of(point));
                most = Math.max(most, Math.max(member.predicted(), member.load()));
            }
        }
        List<Figure.Point> diagonal = List.of(new Figure.Point(0, 0), new Figure.Point(most, most));
        return figure.add("Equal", Figure.Style.DASHED, FigureContext.BLACK, diagonal);
    }
}
