<script setup>
import { useForm } from 'v-form-elements/vue';

defineProps({ tag: String });
const emit = defineEmits(['save']);
const { form, errors, handleSubmit, Field } = useForm({ initialValues: { email: '' } });
const save = handleSubmit((values) => emit('save', values));
</script>

<template>
  <v-form ref="form" @valid-submit="save">
    <component :is="tag">
      <Field name="email" rules="required|email">
        <label>Email <input name="email" /></label>
        <v-field-messages />
      </Field>
      <output>{{ errors.email }}</output>
      <button>Invite</button>
    </component>
  </v-form>
</template>
