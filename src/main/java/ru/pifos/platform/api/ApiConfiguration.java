package ru.pifos.platform.api;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.platform.Wording;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/** The API's JSON: decimals are strings, and texts come in the request's language. */
@Configuration(proxyBeanMethods = false)
class ApiConfiguration implements WebMvcConfigurer {

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new UnreadBodyGuard()).addPathPatterns("/api/**");
    }

    @Bean
    JsonMapperBuilderCustomizer apiJson(MessageSource messages) {
        SimpleModule strings = new SimpleModule()
                .addSerializer(BigDecimal.class, asString(BigDecimal::toPlainString))
                .addSerializer(
                        Text.class, asString(text -> Wording.current(messages).of(text)));
        return builder -> builder.addModule(strings)
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(MapperFeature.INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY);
    }

    @Bean
    OpenAPI openApi() {
        for (Class<?> type : List.of(BigDecimal.class, Money.class, Units.class, Percent.class, Text.class)) {
            SpringDocUtils.getConfig().replaceWithClass(type, String.class);
        }
        return new OpenAPI()
                .info(
                        new Info()
                                .title("Pifos")
                                .version("1")
                                .description(
                                        "Decimals are strings. A list has `items` and the address of its `next` page. An error is an RFC 9457 problem with `code`, `detail`, `clauses` and `errors`."))
                .components(new Components()
                        .addSecuritySchemes(
                                "token",
                                new SecurityScheme()
                                        .type(SecurityScheme.Type.HTTP)
                                        .scheme("bearer")))
                .addSecurityItem(new SecurityRequirement().addList("token"));
    }

    private static <T> ValueSerializer<T> asString(Function<T, String> text) {
        return new ValueSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator json, SerializationContext context) {
                json.writeString(text.apply(value));
            }
        };
    }
}
