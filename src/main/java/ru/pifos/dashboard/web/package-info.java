@NullMarked
package ru.pifos.dashboard.web;

import org.jspecify.annotations.NullMarked;
