package io.beamwatch.dashboard.report;

import static io.beamwatch.config.units.Dimension.FORCE;
import static io.beamwatch.config.units.Dimension.LENGTH;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import org.junit.jupiter.api.Test;

class TableTest {
    private final ValueFormat format = new ValueFormat(UnitSystem.SI);

    @Test
    void csvHoldsPlainNumbersWithTheirUnitsInTheHeader() {
        Table table = format.table("t", "T")
                .words("Channel")
                .quantities(FORCE, "Load")
                .numbers("Cycle", "Least")
                .row("top", -20e3, ValueFormat.count(1499), format.quantity(-650e-6, Dimension.STRAIN))
                .row("mid", Double.NaN, ValueFormat.count(2e9).withText("over 10⁹"), format.quantity(1.25, LENGTH));

        assertThat(table.csv("").lines())
                .containsExactly(
                        "Channel,Load [kN],Cycle,Least [µε],Least [mm]", "top,-20,1499,-650,", "mid,,2000000000,,1.25");
        assertThat(table.rows().get(0)).map(Cell::text).containsExactly("top", "-20.00", "1,499", "-650 µε");
    }

    @Test
    void aCellKeepsItsUnroundedNumberAndItsUnit() {
        assertThat(format.number(12_345.678, FORCE)).isEqualTo(new Cell("12.35", 12.345678, "kN", 2, false));
    }
}
