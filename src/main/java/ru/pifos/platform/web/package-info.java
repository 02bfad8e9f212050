@NullMarked
package ru.pifos.platform.web;

import org.jspecify.annotations.NullMarked;
