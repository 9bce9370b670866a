<!-- Never run. Each line after an expect-error comment must be a type error, or vue-tsc fails. -->
<script setup lang="ts">
import { useForm } from 'v-form-elements/vue';
import { reactive, ref } from 'vue';

const { state, errors, setFieldValue, validate } = useForm<{ user: { name: string }; tags: string[] }>();
const model = ref({ a: 1 });

void validate(['user.name', 'tags[]', 'step.*']);
// @ts-expect-error No such path.
void validate('user.nmae');
// @ts-expect-error No such path.
void state['user.age'];
// @ts-expect-error No such path.
void errors.name;
// @ts-expect-error The wrong type for this path.
setFieldValue('tags[0]', 1);
</script>

<template>
  <v-form
    v-model="model"
    :state="reactive({})"
    keep-values
    debounce="5"
    @invalid="model.a = $event.detail.state.$submitCount"
  />
  <!-- @vue-expect-error -->
  <v-form validate-on="never" />
  <!-- @vue-expect-error -->
  <v-validate :rules="5" />
  <!-- @vue-expect-error -->
  <v-validate rulez="required" />
  <!-- @vue-expect-error -->
  <v-form @valid-submit="$event.detail.errors" />
</template>
