package io.beamwatch.acquisition.notify;

import io.beamwatch.config.Wording;
import io.beamwatch.config.rig.Recipient.Email;
import jakarta.activation.DataHandler;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends a message by SMTP, with the chart attached. */
final class MailSender implements MessageSender {
    private static final String TIMEOUT_MS = "15000";
    private static final int SUBJECT_LENGTH = 150;
    private static final Logger LOG = LoggerFactory.getLogger(MailSender.class);

    private final Email email;
    private final Supplier<Optional<byte[]>> chart;

    /** For each message that only some addresses have, those that the server put off. */
    private final Map<Message, List<Address>> putOff = new WeakHashMap<>();

    MailSender(Email email, Supplier<Optional<byte[]>> chart) {
        this.email = email;
        this.chart = chart;
    }

    @Override
    public void deliver(Message message) throws IOException {
        String server = email.host() + ":" + email.port();
        try {
            MimeMessage mail = compose(message);
            Address[] to = putOff.getOrDefault(message, List.of(mail.getAllRecipients()))
                    .toArray(Address[]::new);
            if (email.login().isPresent()) {
                Transport.send(
                        mail,
                        to,
                        email.login().get().user(),
                        email.login().get().password().value());
            } else {
                Transport.send(mail, to);
            }
        } catch (AuthenticationFailedException e) {
            throw new IOException(server + " refuses the login: check user and password", e);
        } catch (SendFailedException e) {
            List<Address> later = listOf(e.getValidUnsentAddresses());
            if (listOf(e.getValidSentAddresses()).isEmpty() && !putOff.containsKey(message)) {
                throw new IOException(
                        server
                                + " refuses the message, or puts it off: check from and to, and whether it wants a login",
                        e);
            } else if (later.isEmpty()) {
                throw new UnconfirmedException(
                        server + " refuses " + listOf(e.getInvalidAddresses()) + ": check the address", false);
            }
            putOff.put(message, later);
            throw new UnconfirmedException(server + " puts off " + later + " for now, as greylisting does", true);
        } catch (MessagingException e) {
            throw new IOException(
                    server + " cannot be used (" + e.getMessage() + "): check the mail server, port and security", e);
        }
    }

    private static List<Address> listOf(Address @Nullable [] addresses) {
        return addresses == null ? List.of() : List.of(addresses);
    }

    private MimeMessage compose(Message message) throws MessagingException {
        MimeMessage mail = new MimeMessage(Session.getInstance(settings()));
        mail.setFrom(email.from());
        mail.setRecipients(MimeMessage.RecipientType.TO, String.join(",", email.to()));
        String subject = Wording.oneLine(message.text());
        mail.setSubject(
                subject.length() > SUBJECT_LENGTH ? subject.substring(0, SUBJECT_LENGTH) + "…" : subject, "UTF-8");
        MimeBodyPart text = new MimeBodyPart();
        text.setText(message.text() + "\n\n" + message.time() + "\n", "UTF-8");
        MimeMultipart parts = new MimeMultipart(text);
        Optional<byte[]> png = message.state().equals(Message.HEARTBEAT) ? Optional.empty() : drawChart();
        if (png.isPresent()) {
            MimeBodyPart picture = new MimeBodyPart();
            picture.setDataHandler(new DataHandler(new ByteArrayDataSource(png.get(), "image/png")));
            picture.setFileName("chart.png");
            parts.addBodyPart(picture);
        }
        mail.setContent(parts);
        return mail;
    }

    /** An alarm goes out even if its chart cannot be drawn, as on a PC without fonts. */
    private Optional<byte[]> drawChart() {
        try {
            return chart.get();
        } catch (RuntimeException | LinkageError | InternalError e) {
            LOG.warn("The chart for an e-mail cannot be drawn: {}", e.toString());
            return Optional.empty();
        }
    }

    private Properties settings() {
        String startTls = String.valueOf(email.security() == Email.Security.STARTTLS);
        Properties settings = new Properties();
        Map.of(
                        "host", email.host(),
                        "port", String.valueOf(email.port()),
                        "ssl.enable", String.valueOf(email.security() == Email.Security.TLS),
                        "starttls.enable", startTls,
                        "starttls.required", startTls,
                        "sendpartial", "true",
                        "connectiontimeout", TIMEOUT_MS,
                        "timeout", TIMEOUT_MS,
                        "writetimeout", TIMEOUT_MS)
                .forEach((key, value) -> settings.setProperty("mail.smtp." + key, value));
        return settings;
    }
}
