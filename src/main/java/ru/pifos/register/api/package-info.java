@NullMarked
package ru.pifos.register.api;

import org.jspecify.annotations.NullMarked;
