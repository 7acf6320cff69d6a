package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.PropertyConfigurer;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.PropertyBindingSupport;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Gives a component its {@code camel.component.*} properties in every runtime, read as strictly as a URI's options. */
@Internal
public final class ComponentOptions {
    private ComponentOptions() {}

    /**
     * Sets each option that has a property. Spring Boot does that only for components with a starter, and Karaf for
     * none. Spring's properties cannot be listed through Camel, so each setter's is asked for.
     */
    public static void bind(DefaultComponent component) {
        CamelContext context = component.getCamelContext();
        for (Method setter : component.getClass().getMethods()) {
            if (setter.getName().matches("set[A-Z].*")
                    && setter.getParameterCount() == 1
                    && setter.getParameterTypes()[0] != Map.class) {
                String option = StringHelper.decapitalize(setter.getName().substring("set".length()));
                Stream.of(option, StringHelper.camelCaseToDash(option))
                        .flatMap(
                                name -> context.getPropertiesComponent().resolveProperty(key(component, name)).stream())
                        .findFirst()
                        .ifPresent(value -> PropertyBindingSupport.build()
                                .withMandatory(true)
                                .withConfigurer(component.getComponentPropertyConfigurer())
                                .bind(context, component, option, value));
            }
        }
        warnOfUnknown(component);
    }

    /** Camel Main refuses a misspelt option, but a plain context would pass over it. */
    private static void warnOfUnknown(DefaultComponent component) {
        String prefix = key(component, "");
        if (component.getComponentPropertyConfigurer() instanceof PropertyConfigurerGetter options) {
            component
                    .getCamelContext()
                    .getPropertiesComponent()
                    .loadProperties(key -> key.startsWith(prefix))
                    .stringPropertyNames()
                    .stream()
                    .filter(key -> {
                        String option = key.substring(prefix.length())
                                .split("[.\\[]", 2)[0]
                                .replace("-", "");
                        return options.getOptionType(option, true) == null && !option.equals("enabled");
                    })
                    .forEach(key -> LoggerFactory.getLogger(ComponentOptions.class)
                            .warn(
                                    "The property {} names no option of the component, and has no effect",
                                    Names.quote(key)));
        }
    }

    /** A generated configurer behind the conversions of {@link UriOptions}. */
    static @Nullable PropertyConfigurer strict(@Nullable PropertyConfigurer generated) {
        return generated instanceof PropertyConfigurerGetter getter ? new Strict(generated, getter) : generated;
    }

    private static String key(DefaultComponent component, String option) {
        return "camel.component." + component.getDefaultName() + "." + option;
    }

    private record Strict(PropertyConfigurer setter, PropertyConfigurerGetter getter)
            implements PropertyConfigurer, PropertyConfigurerGetter {

        @Override
        public boolean configure(CamelContext context, Object target, String name, Object value, boolean ignoreCase) {
            Object read =
                    UriOptions.convert(context, key((DefaultComponent) target, name), value, getOptionType(name, true));
            return setter.configure(context, target, name, read, ignoreCase);
        }

        @Override
        public @Nullable Class<?> getOptionType(String name, boolean ignoreCase) {
            return getter.getOptionType(name, ignoreCase);
        }

        @Override
        public @Nullable Object getOptionValue(Object target, String name, boolean ignoreCase) {
            return getter.getOptionValue(target, name, ignoreCase);
        }

        @Override
        public String @Nullable [] getAutowiredNames() {
            return getter.getAutowiredNames();
        }

        @Override
        public @Nullable Object getCollectionValueType(Object target, String name, boolean ignoreCase) {
            return getter.getCollectionValueType(target, name, ignoreCase);
        }
    }
}
