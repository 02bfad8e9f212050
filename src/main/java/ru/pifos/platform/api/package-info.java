@NullMarked
package ru.pifos.platform.api;

import org.jspecify.annotations.NullMarked;
