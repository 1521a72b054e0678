package io.beamwatch.acquisition.exchange.importer.grid;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The orders in which all the dates of a column can be read. */
final class DateEvidence {
    private final Map<DateOrder, DoubleSummaryStatistics> days = new EnumMap<>(DateOrder.class);
    private double lastDay = Double.NaN;
    private long dates;

    /** Takes a cell that holds a date, a time or both. */
    void add(GridRow row, int column) {
        double day = Math.floor(row.value(column) / 86_400);
        if (day != lastDay) {
            lastDay = day;
            Map<DateOrder, Double> readings = ClockScanner.days(row.text(column));
            dates += readings.isEmpty() ? 0 : 1;
            readings.forEach((order, read) -> days.computeIfAbsent(order, first -> new DoubleSummaryStatistics())
                    .accept(read));
        }
    }

    private List<DateOrder> possible() {
        return days.entrySet().stream()
                .filter(read -> read.getValue().getCount() == dates)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A year of two digits rarely comes first, so that order counts only if it makes the record shorter. */
    private List<DateOrder> likely() {
        List<DateOrder> orders = new ArrayList<>(possible());
        if (orders.stream().anyMatch(order -> order != DateOrder.YMD && span(order) <= span(DateOrder.YMD))) {
            orders.remove(DateOrder.YMD);
        }
        return orders;
    }

    private double span(DateOrder order) {
        DoubleSummaryStatistics range = days.get(order);
        return range == null ? Double.NaN : range.getMax() - range.getMin();
    }

    /** The one order that fits, if it is not the one in which dates are read first. */
    Optional<DateOrder> unusualOrder() {
        return Optional.of(likely())
                .filter(orders -> orders.size() == 1 && orders.get(0) != DateOrder.DMY && dates > 1)
                .map(orders -> orders.get(0));
    }

    /** Whether the time between rows depends on the order. */
    boolean isDoubtful() {
        return dates > 1 && likely().size() != 1;
    }

    /** The order that is taken where another would give the only date a different meaning. */
    Optional<DateOrder> guess() {
        boolean open = dates == 1
                && days.values().stream()
                                .map(DoubleSummaryStatistics::getMin)
                                .distinct()
                                .count()
                        > 1;
        return possible().stream().findFirst().filter(order -> open);
    }
}
