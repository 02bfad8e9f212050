@NullMarked
package ru.pifos.lifecycle.domain;

import org.jspecify.annotations.NullMarked;
