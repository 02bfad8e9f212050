@NullMarked
package ru.pifos.dashboard.api;

import org.jspecify.annotations.NullMarked;
