package io.beamwatch.dashboard.web;

import io.beamwatch.config.Finding;
import io.beamwatch.config.InputException;
import io.beamwatch.config.Remedy;
import io.beamwatch.config.read.KeyLabels;
import java.util.stream.Collectors;

/** Findings as a page shows them, with each remedy in the words of the page's controls. */
public final class PageWording {
    private PageWording() {}

    public static String of(InputException mistakes) {
        return mistakes.findings().stream().map(PageWording::of).collect(Collectors.joining("\n"));
    }

    public static String of(Finding finding) {
        return KeyLabels.message(finding) + remedyOf(finding);
    }

    /** What follows a finding's text: its remedy after a colon, or nothing. */
    public static String remedyOf(Finding finding) {
        return finding.remedy().map(it -> ": " + of(it)).orElse("");
    }

    private static String of(Remedy remedy) {
        return switch (remedy) {
            case CHOOSE_TABLE -> "choose another table";
            case CHOOSE_OR_JOIN_TABLES -> "choose another table, or join those that have the same columns";
            case JOIN_TABLES -> "split the file, or join the tables that have the same columns";
            case CHOOSE_ENCODING -> "choose the encoding";
            case CHOOSE_SEPARATOR -> "choose the separator or the decimal mark";
            case CHOOSE_DECIMAL_MARK -> "choose the decimal mark";
            case CHOOSE_DATE_ORDER -> "choose the order of the dates";
            case SET_INTERVAL -> "give the time from row to row";
            case CHOOSE_TIME_COLUMN -> "choose which column is the time, or give the time from row to row";
            case CHOOSE_CYCLE_COLUMN -> "choose the field of the cycle number";
            case USE_PROPOSAL -> "read the file again to get the proposed instruments and channels";
            case IMPORT_FILE -> "drop a logger's file on the folder to make a run of it";
            case ASK_INSTRUMENT -> "set the format's type to polled, and give a question such as READ?";
            case LIST_PORTS -> "choose the port from the list on Connect";
            case START_TEST_FILE -> "start a new test in the folder";
            case REPLACE_TEST_FILE -> "let it take up a test file";
            case SHOW_TEST_FILE -> "the run's Text screen shows its own test file";
            case COUNT_BY_RAINFLOW -> "export every reading instead";
            case CHOOSE_SERIES -> "choose one by its tags";
            case AMEND_RUN -> "open the run, and correct it there";
            case LIST_CHANGES -> "see the list of changes";
            case GO_BACK -> "go back to the change before it";
            case LIST_FAULTS -> "see the sensors' faults";
        };
    }
}
