package io.beamwatch.config.specimen;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The beam as it was cast and strengthened.
 *
 * @param stirrups empty if they are not described, and {@link Stirrups#NONE} if there are none
 * @param precrackedBy the highest load that it carried before the test, in the same setup
 */
public record Specimen(
        Shape shape,
        Concrete concrete,
        List<Bar> bars,
        List<Strand> strands,
        List<Frp> frp,
        Optional<Stirrups> stirrups,
        Optional<Wraps> wraps,
        Exposure exposure,
        double precrackedBy) {
    public Specimen {
        bars = List.copyOf(bars);
        strands = List.copyOf(strands);
        frp = List.copyOf(frp);
    }

    public Specimen(
            Shape shape,
            Concrete concrete,
            List<Bar> bars,
            List<Strand> strands,
            List<Frp> frp,
            Optional<Stirrups> stirrups,
            Optional<Wraps> wraps,
            Exposure exposure) {
        this(shape, concrete, bars, strands, frp, stirrups, wraps, exposure, 0);
    }

    /** An unexposed beam whose shear is not checked. */
    public static Specimen of(Shape shape, Concrete concrete, Reinforcement... layers) {
        return new Specimen(
                        shape,
                        concrete,
                        List.of(),
                        List.of(),
                        List.of(),
                        Optional.empty(),
                        Optional.empty(),
                        Exposure.NONE)
                .withReinforcement(List.of(layers));
    }

    /** Bars, then strands, then FRP. */
    public List<Reinforcement> reinforcement() {
        return Stream.of(bars, strands, frp)
                .<Reinforcement>flatMap(List::stream)
                .toList();
    }

    public Specimen withConcrete(Concrete other) {
        return new Specimen(shape, other, bars, strands, frp, stirrups, wraps, exposure, precrackedBy);
    }

    public Specimen withReinforcement(List<? extends Reinforcement> layers) {
        return new Specimen(
                shape,
                concrete,
                only(Bar.class, layers),
                only(Strand.class, layers),
                only(Frp.class, layers),
                stirrups,
                wraps,
                exposure,
                precrackedBy);
    }

    private static <T> List<T> only(Class<T> kind, List<? extends Reinforcement> layers) {
        return layers.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
