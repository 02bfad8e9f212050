package ru.pifos;

import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class PifosApplication {

    public static void main(String[] args) {
        Commands commands = new Commands(List.of(args), System.out);
        if (commands.isAsked()) {
            System.exit(commands.run());
        }
        SpringApplication.run(PifosApplication.class, args);
    }
}
