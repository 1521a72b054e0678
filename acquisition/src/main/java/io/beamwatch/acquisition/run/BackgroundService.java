package io.beamwatch.acquisition.run;

import java.util.List;

/** Something that runs beside a recording and passes things on, such as a mirror or a notifier. */
public interface BackgroundService {
    /**
     * How one of its lines is doing, for the page.
     *
     * @param problem what is wrong and what to check; empty if nothing is
     */
    record Report(String name, String detail, String problem) {}

    /** Any thread may ask, and gets its answer at once. */
    List<Report> reports();

    /** Hears that the run file is closed, passes on what is left if that is quick, and stops. */
    void finish();
}
