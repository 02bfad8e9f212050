package ru.pifos.platform;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.springframework.beans.factory.config.YamlPropertiesFactoryBean;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.ClassPathResource;

/** Finds a misspelt setting or a taken port before anything has started. */
final class StartChecks implements ApplicationListener<ApplicationEnvironmentPreparedEvent> {
    /** Other programs use variables with our prefix too. One is taken for ours if it starts with so many of a setting's letters. */
    private static final int SAME_START = "pifos".length() + 4;

    private static final LevenshteinDistance TWO_SLIPS = new LevenshteinDistance(2);

    /** Those that the manual names. Spring has many more, so only a near miss is refused. */
    private static final List<String> OF_SPRING = List.of(
            "server.address",
            "server.port",
            "server.servlet.session.timeout",
            "spring.datasource.password",
            "spring.datasource.url",
            "spring.datasource.username",
            "spring.mail.host",
            "spring.mail.password",
            "spring.mail.port",
            "spring.mail.username",
            "spring.profiles.active");

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        ConfigurableEnvironment settings = event.getEnvironment();
        checkNames(
                Stream.of(event.getArgs())
                        .filter(argument -> argument.startsWith("--"))
                        .map(option -> option.replaceFirst("(?s)=.*", ""))
                        .toList(),
                settings.getSystemEnvironment().keySet());
        if (event.getSpringApplication().getWebApplicationType() == WebApplicationType.SERVLET
                && !settings.containsProperty("spring.main.web-application-type")) {
            checkPort(settings.getProperty("server.address", ""), settings.getProperty("server.port", ""));
        }
    }

    static void checkNames(List<String> options, Set<String> variables) {
        List<String> known = Stream.concat(shipped(), OF_SPRING.stream()).toList();
        Stream.concat(options.stream(), variables.stream().filter(variable -> variable.matches("(PIFOS|SPRING)_.*")))
                .filter(name -> known.stream().map(StartChecks::letters).noneMatch(letters(name)::equals))
                .forEach(name -> checkUnknown(name, known));
    }

    private static void checkUnknown(String name, List<String> known) {
        List<String> alike = known.stream()
                .filter(setting -> isAlike(letters(name), letters(setting)))
                .map(setting -> name.startsWith("--") ? "--" + setting : variable(setting))
                .toList();
        if (!alike.isEmpty() || name.startsWith("--pifos") || name.matches("--(?!debug$|trace$)[^.]*")) {
            throw new CannotStart(
                    "There is no setting " + name + ".",
                    alike.isEmpty()
                            ? "Run it with --help for the usual ones."
                            : "Did you mean " + String.join(", ", alike) + "?");
        }
    }

    private static boolean isAlike(String name, String setting) {
        return TWO_SLIPS.apply(name, setting) >= 0
                || (setting.startsWith("pifos") && name.startsWith(setting.substring(0, SAME_START)));
    }

    static void checkPort(String address, String port) {
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 65_535) {
            throw new CannotStart("SERVER_PORT is \"" + port + "\".", "Give a number up to 65535.");
        }
        InetAddress host;
        try {
            host = InetAddress.getByName(address);
            new ServerSocket(0, 1, host).close();
        } catch (IOException e) {
            throw new CannotStart(
                    "SERVER_ADDRESS is \"" + address + "\", which is not an address of this machine.",
                    "Give 127.0.0.1, or 0.0.0.0 for all of them.");
        }
        try {
            new ServerSocket(Integer.parseInt(port), 1, host).close();
        } catch (IOException e) {
            throw new CannotStart(
                    "Port " + port + " of " + address + " is taken, or closed to this user: " + e.getMessage() + ".",
                    "Stop the program that has it, or set SERVER_PORT to another.");
        }
    }

    /** Every setting of ours has its default in this file. */
    private static Stream<String> shipped() {
        YamlPropertiesFactoryBean defaults = new YamlPropertiesFactoryBean();
        defaults.setResources(new ClassPathResource("application.yaml"));
        return Objects.requireNonNull(defaults.getObject()).keySet().stream()
                .map(Object::toString)
                .filter(key -> key.startsWith("pifos."))
                .sorted();
    }

    static String variable(String setting) {
        return setting.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }
}
