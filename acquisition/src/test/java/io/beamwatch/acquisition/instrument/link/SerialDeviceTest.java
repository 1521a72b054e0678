package io.beamwatch.acquisition.instrument.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SerialDeviceTest {
    private static final SerialDevice UNO = new SerialDevice("COM3", "Uno", "usb:2341:0043", "7573", "1-1");
    private static final SerialDevice LEFT = new SerialDevice("COM4", "CH340", "usb:1a86:7523", "", "1-2");
    private static final SerialDevice RIGHT = new SerialDevice("COM5", "CH340", "usb:1a86:7523", "", "1-3");
    private static final SerialDevice BUILT_IN = new SerialDevice("COM1", "", "", "", "0-0");
    private static final List<SerialDevice> ALL = List.of(UNO, LEFT, RIGHT, BUILT_IN);

    @Test
    void anIdentityIsAsShortAsTellsAPortFromTheOthers() {
        assertThat(ALL)
                .map(port -> port.identityAmong(ALL))
                .containsExactly("usb:2341:0043:7573", "usb:1a86:7523@1-2", "usb:1a86:7523@1-3", "COM1");
    }

    @Test
    void aPortIsFoundWhenItComesBackUnderAnotherName() throws IOException {
        List<SerialDevice> later = List.of(LEFT, new SerialDevice("COM9", "Uno", "usb:2341:0043", "7573", "2-4"));
        assertThat(SerialDevice.find(UNO.identityAmong(ALL), later)).isEqualTo("COM9");
        assertThat(SerialDevice.find("USB:1A86:7523", later)).isEqualTo("COM4");
    }

    @Test
    void itNeverGuessesBetweenTwoOrTakesAnotherOfTheSameMake() {
        assertThatThrownBy(() -> SerialDevice.find("usb:1a86:7523", ALL))
                .hasMessageContaining("@1-2, usb:1a86:7523@1-3");
        assertThatThrownBy(() -> SerialDevice.find("usb:2341:0043:1111", ALL)).hasMessageStartingWith("no port is");
    }
}
