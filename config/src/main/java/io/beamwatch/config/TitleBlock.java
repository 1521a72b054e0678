package io.beamwatch.config;

import java.time.LocalDate;
import java.util.Optional;

/** What a report says of a test's origin. A text that is not given is empty. */
public record TitleBlock(String lab, String project, String operator, Optional<LocalDate> cast) {}
